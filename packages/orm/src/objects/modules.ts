import { defineMembers, named } from '@pedlar/model';
import {
  describeModule,
  invalidArgument,
  isRecord,
  type ModuleFile,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
  suggest,
} from '@pedlar/schema';
import type { Module } from '../upgrade/install.ts';
import { checkMigrations } from '../upgrade/migration.ts';
import type { AnyClass } from './binding.ts';
import type { BusinessObjectClass } from './class-types.ts';
import { WithStatics } from './statics.ts';

/** What `pedlar generate` exports for a module: its definition, and a class for each object. */
export interface GeneratedModule {
  readonly definition: ModuleFile;
  readonly classes: Readonly<Record<string, new () => object>>;
}

export interface LoadedModule extends Module {
  readonly classes: ReadonlyMap<string, AnyClass>;
}

const described = new WeakMap<ModuleFile, ModuleMeta>();

/** The base of a generated class. Its objects can be made once `start()` has been given the module. */
export function businessObject<Values, Key extends unknown[]>(
  definition: ModuleFile,
  name: string,
): BusinessObjectClass<Values, Key> {
  if (!described.has(definition)) described.set(definition, describeModule(definition));
  const { code, objects } = described.get(definition)!;
  const object = objects.find((candidate) => candidate.name === name);
  if (object) return createClass(object) as unknown as BusinessObjectClass<Values, Key>;
  const names = objects.map((candidate) => candidate.name);
  throw new PedlarError('INVALID_MODULE', `Module ${code} has no object "${name}".${suggest(name, names)}`);
}

function createClass(meta: ObjectMeta): AnyClass {
  const Class = class extends WithStatics {
    static readonly meta = meta;
  };
  defineMembers(
    Class.prototype,
    [...meta.members, ...meta.children].map(({ name }) => name),
  );
  return named(meta.name, Class);
}

/** Checks what `start()` was given as modules, before anything is opened. */
export function loadModules(inputs: unknown, migrations: unknown): LoadedModule[] {
  if (!Array.isArray(inputs))
    throw invalidArgument('modules', 'an array of module files or generated modules', inputs);
  const modules = inputs.map((input: unknown) => {
    const generated =
      isRecord(input) && 'definition' in input ? (input as unknown as GeneratedModule) : undefined;
    const file = (generated?.definition ?? input) as ModuleFile;
    const meta = describeModule(file);
    const classes = meta.objects.map(
      (object) =>
        [
          object.name,
          (generated?.classes[object.name] as AnyClass | undefined) ?? createClass(object),
        ] as const,
    );
    return { file: structuredClone(file), meta, classes: new Map(classes) };
  });
  checkSideBySide(modules.map(({ meta }) => meta));
  const byCode = checkMigrations(
    migrations,
    modules.map(({ meta }) => meta.code),
  );
  return modules.map((module) => ({ ...module, migrations: byCode[module.meta.code] ?? {} }));
}

function checkSideBySide(modules: readonly ModuleMeta[]): void {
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
