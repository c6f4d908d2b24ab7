import { type ObjectClass, plainClassOf } from '@pedlar/model';
import {
  checkSideBySide,
  describeModule,
  invalidArgument,
  isRecord,
  type ModuleFile,
  type ModuleMeta,
  PedlarError,
  suggest,
} from '@pedlar/schema';
import type { Module } from '../upgrade/install.ts';
import { checkMigrations } from '../upgrade/migration.ts';
import type { BusinessObjectClass } from './class-types.ts';
import { WithStatics } from './statics.ts';

/** What `pedlar generate` exports for a module: its definition, and a class for each object. */
export interface GeneratedModule {
  readonly definition: ModuleFile;
  readonly classes: Readonly<Record<string, new () => object>>;
}

export interface LoadedModule extends Module {
  readonly classes: ReadonlyMap<string, ObjectClass>;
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
  if (object) return plainClassOf(object, WithStatics) as unknown as BusinessObjectClass<Values, Key>;
  const names = objects.map((candidate) => candidate.name);
  throw new PedlarError('INVALID_MODULE', `Module ${code} has no object "${name}".${suggest(name, names)}`);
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
          (generated?.classes[object.name] as ObjectClass | undefined) ?? plainClassOf(object, WithStatics),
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
