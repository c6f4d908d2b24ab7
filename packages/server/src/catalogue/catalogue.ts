import {
  modelOfObject,
  type ModelType,
  type ObjectClass,
  plainClassOf,
  SERVE,
  type Source,
} from '@pedlar/model';
import {
  checkSideBySide,
  describeModule,
  inReferenceOrder,
  invalidArgument,
  isRecord,
  linksOf,
  messageOf,
  type ModuleFile,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
  suggest,
} from '@pedlar/schema';
import { checkCompiles } from '../data/scope.ts';
import { Parser } from '../expression/parse.ts';
import type { Environment } from '../schema/system.ts';
import { checkSubqueries } from './scope-checks.ts';
import { checkLeaders, readScope, watchScope } from './scoping.ts';
import { Table } from './table.ts';

/** A module file, or a module that `pedlar generate` wrote, whose classes bring their own rules. */
export type ModuleInput =
  | ModuleFile
  | { readonly definition: ModuleFile; readonly classes: Readonly<Record<string, new () => object>> };

export interface ServedModule {
  readonly file: ModuleFile;
  readonly meta: ModuleMeta;
}

function readOrder(table: Table): void {
  const parent = table.links.find(({ isParent }) => isParent)?.target;
  const order = parent?.object.children.find(({ object }) => object === table.object.name)?.order;
  if (order !== undefined && table.isServed) table.order = new Parser().order(order);
}

/** The owner of an existing table may store a value before the module has it. `Writer` still checks those of users. */
function withOpenEnums(object: ObjectMeta): ObjectMeta {
  const members = object.members.map((member) =>
    typeof member.values?.[0] === 'string' ? { ...member, type: 'String' as const } : member,
  );
  return { ...object, members };
}

/** The modules that a server serves. */
export class Catalogue {
  readonly modules: readonly ServedModule[];
  /** What is referred to comes before what refers to it. */
  readonly tables: readonly Table[];
  private readonly byId: ReadonlyMap<string, Table>;

  constructor(
    inputs: readonly ModuleInput[],
    readonly environment: Environment,
    /** What the classes read and write through. */
    source: Source,
  ) {
    if (!Array.isArray(inputs))
      throw invalidArgument('modules', 'an array of module files or generated modules', inputs);
    const generated = (inputs as readonly ModuleInput[]).map((input) =>
      isRecord(input) && 'definition' in input ? input : { definition: input, classes: {} },
    ) as Exclude<ModuleInput, ModuleFile>[];
    this.modules = generated.map(({ definition }) => ({
      file: definition,
      meta: describeModule(definition),
    }));
    checkSideBySide(this.modules.map(({ meta }) => meta));
    this.tables = this.modules.flatMap(({ meta }) =>
      inReferenceOrder(meta).map(
        (object) => new Table(meta, object, environment.schema, (name) => this.siblingIn(meta, name)),
      ),
    );
    this.byId = new Map(this.tables.map((table) => [table.id, table]));

    for (const table of this.tables)
      table.links.push(
        ...linksOf(table.module, table.object).map((link) => ({
          ...link,
          target: table.sibling(link.target.name),
        })),
      );
    for (const step of [
      readOrder,
      readScope,
      checkLeaders,
      checkSubqueries,
      watchScope,
      (table: Table) => checkCompiles(table, environment),
      (table: Table) => this.giveType(table, generated, source),
    ]) {
      for (const table of this.tables) {
        try {
          step(table);
        } catch (cause) {
          throw new PedlarError('INVALID_MODULE', `${table.id} cannot be served: ${messageOf(cause)}`, {
            cause,
            faults: [
              {
                path: `$.objects[${table.module.objects.indexOf(table.object)}].sync`,
                message: messageOf(cause),
              },
            ],
          });
        }
      }
    }
  }

  /** By `Code.Name`, or by a name that only one module has. */
  table(name: string): Table {
    const namesakes = this.tables.filter(({ object }) => object.name === name);
    const table = this.byId.get(name) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
    if (table) return table;
    throw new PedlarError(
      'INVALID_MODEL',
      `The server has no object "${name}".${suggest(name, this.byId.keys())}`,
    );
  }

  private siblingIn({ code, objects }: ModuleMeta, name: string): Table {
    const table = this.byId.get(`${code}.${name}`);
    if (table) return table;
    const names = objects.map((object) => object.name);
    throw new PedlarError('INVALID_MODEL', `There is no object "${name}".${suggest(name, names)}`);
  }

  private giveType(
    table: Table,
    generated: readonly Exclude<ModuleInput, ModuleFile>[],
    source: Source,
  ): ModelType {
    if (table.type) return table.type;
    const { module, object } = table;
    const own = generated.find(({ definition }) => definition.code === module.code)!.classes[object.name] as
      ObjectClass | undefined;
    const typeOf = (name: string): ModelType => this.giveType(table.sibling(name), generated, source);
    const type = (table.type = modelOfObject(
      module,
      object.existing ? withOpenEnums(object) : object,
      own ?? plainClassOf(object),
      typeOf,
      () => source,
    ));
    table.hasCustomRules = own?.rules !== undefined;
    own?.[SERVE]?.(module, type);
    const guarded = object.members.find(
      ({ name, required }) => required && type.guard.guards('readProperty', type.slot(name).property),
    );
    if (guarded && table.isDownloaded)
      throw new Error(`a rule hides ${guarded.name} from some users, so it cannot be required.`);
    return type;
  }
}
