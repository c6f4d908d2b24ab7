import { takesNow } from './check-member.ts';
import { checkModule } from './check-module.ts';
import { listFaults, PedlarError } from './errors.ts';
import {
  type ChildrenFile,
  type MemberFile,
  type ModuleFile,
  type ObjectFile,
  type ReferenceFile,
  type SyncFile,
  typeOf,
} from './module-file.ts';
import type { TypeName } from './value-types.ts';

/** A member as its module declares it, with the defaults filled in. */
export interface MemberMeta extends MemberFile {
  readonly type: TypeName;
  readonly column: string;
  readonly key: boolean;
  /** True for keys too. */
  readonly required: boolean;
}

/** A business object as its module declares it, with the defaults filled in. */
export interface ObjectMeta {
  readonly name: string;
  readonly table: string;
  readonly existing?: boolean;
  readonly schema?: string;
  readonly serverTable?: string;
  readonly members: readonly MemberMeta[];
  /** The names of the key members, in the order in which `fetch` takes them. */
  readonly keys: readonly string[];
  readonly children: readonly ChildrenFile[];
  readonly references?: readonly ReferenceFile[];
  readonly indexes: readonly (readonly string[])[];
  readonly unique?: readonly (readonly string[])[];
  readonly search: readonly string[];
  readonly sync?: SyncFile;
  readonly renamedFrom?: string | readonly string[];
}

export interface ModuleMeta {
  readonly code: string;
  readonly version: number;
  readonly objects: readonly ObjectMeta[];
}

/** Checks a module file and describes it. The result is frozen, and shares nothing with `input`. */
export function describeModule(input: unknown): ModuleMeta {
  const faults = checkModule(input);
  if (faults.length > 0) {
    const code = (input as Partial<ModuleFile> | null)?.code;
    const subject = typeof code === 'string' ? `Module ${code}` : 'The module';
    const count = faults.length === 1 ? '1 fault' : `${faults.length} faults`;
    throw new PedlarError('INVALID_MODULE', `${subject} has ${count}:${listFaults(faults)}`, { faults });
  }
  const { code, version, objects } = JSON.parse(JSON.stringify(input)) as ModuleFile;
  return deepFreeze({ code, version, objects: objects.map(describeObject) });
}

function describeObject(object: ObjectFile): ObjectMeta {
  const members = object.members.map((member) => ({
    ...member,
    type: typeOf(member),
    column: member.column ?? member.name,
    key: member.key ?? false,
    required: Boolean(member.key || member.required),
    // The server cannot lend times, so the device's clock stands in.
    ...(member.key && member.setBy && takesNow(typeOf(member)) && { default: 'now' }),
  }));
  return {
    table: object.name,
    children: [],
    indexes: [],
    search: [],
    ...object,
    members,
    keys: members.filter((member) => member.key).map((member) => member.name),
  };
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Refuses modules that cannot share a database. */
export function checkSideBySide(modules: readonly ModuleMeta[]): void {
  const owners = new Map<string, string>();
  modules.forEach(({ code, objects }, index) => {
    if (modules.findIndex((other) => other.code === code) < index) {
      throw new PedlarError('INVALID_MODULE', `Two modules have the code ${code}. Give each its own.`);
    }
    for (const { name, table } of objects) {
      const owner = owners.get(table.toLowerCase());
      if (owner) {
        throw new PedlarError(
          'INVALID_MODULE',
          `${owner} and ${code}.${name} both use the table "${table}". Give one of them another "table".`,
        );
      }
      owners.set(table.toLowerCase(), `${code}.${name}`);
    }
  });
}
