import { isNotNull } from '@pedlar/orm/portable';
import {
  differenceOf,
  isSameDefinition,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  PedlarError,
} from '@pedlar/schema';
import { policyOf, shapeOf } from '@pedlar/sync/protocol';
import type { Catalogue } from '../catalogue/catalogue.ts';
import type { Table } from '../catalogue/table.ts';
import { type Caller, maySee } from '../data/caller.ts';

/** A table under the names that one version of its module has for it. */
export interface Projection {
  readonly table: Table;
  /** `Code.Name`, in that version. */
  readonly id: string;
  /** By that version's names, and in its order. Null is a member that has been removed since. */
  readonly members: ReadonlyMap<string, MemberMeta | null>;
  /** The keys, in that version's order. */
  readonly keys: readonly MemberMeta[];
}

/** How the server speaks with devices that have one version of one module. */
export interface Dialect {
  readonly projections: ReadonlyMap<string, Projection>;
  /** Those that its devices download. */
  readonly downloads: readonly Projection[];
  /** That version, unless its tables could not hold today's rows. Such a device can only upload. */
  readonly module: ModuleMeta | undefined;
  /** The version whose names its uploads have or, if this database never had that, the latest. */
  readonly names: ModuleMeta;
  /** Undefined for a version that this database never had. */
  readonly shape?: string;
}

export class Versions {
  private readonly dialects = new Map<string, Dialect>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly history: ReadonlyMap<string, readonly ModuleMeta[]>,
  ) {}

  /** Modules that the server does not have are left out: they may be the device's own. */
  of(modules: Readonly<Record<string, number>>, shapes: Readonly<Record<string, string>>): Dialect[] {
    const dialects = Object.entries(modules).flatMap(([code, version]) => {
      const versions = this.history.get(code);
      if (!versions) return [];
      const latest = versions.at(-1)!;
      if (version > latest.version)
        throw new PedlarError(
          'SERVER_OUTDATED',
          `The app has version ${version} of module ${code}, and the server only ${latest.version}. Your work is kept until the server is upgraded.`,
        );
      const index = versions.findIndex((one) => one.version === version);
      const id = `${code} ${index}`;
      if (!this.dialects.has(id))
        this.dialects.set(id, index < 0 ? this.byNames(latest) : this.byHistory(versions.slice(index)));
      const dialect = this.dialects.get(id)!;
      if (dialect.shape && Object.hasOwn(shapes, code) && shapes[code] !== dialect.shape)
        throw new PedlarError(
          'INVALID_MODULE',
          `The app and the server have different modules ${code} under version ${version}. Give both the same file, with a higher version. Your work is kept.`,
        );
      return dialect;
    });
    if (dialects.length > 0) return dialects;
    throw new PedlarError(
      'SERVER_OUTDATED',
      `The server has none of the app's modules (${Object.keys(modules).join(', ')}). Check sync.url.`,
    );
  }

  private byHistory([module, ...later]: readonly ModuleMeta[]): Dialect {
    const steps = later.map((to, index) => differenceOf(later[index - 1] ?? module!, to));
    const projections = new Map<string, Projection>();
    const downloads: Projection[] = [];
    let canDownload = true;
    for (const object of module!.objects) {
      let now: ObjectMeta | undefined = object;
      let members = object.members as (MemberMeta | undefined)[];
      for (const { kept } of steps) {
        const pair = kept.find(({ from }) => from === now);
        members = members.map((member) => pair?.members.kept.find(({ from }) => from === member)?.to);
        now = pair?.to;
      }
      const { isCopied, mayRead } = policyOf(module!, object);
      const table = now && this.catalogue.table(`${module!.code}.${now.name}`);
      const fits =
        table?.keys.length === object.keys.length &&
        object.members.every((member, index) => canHold(object, member, members[index]));
      if (isCopied && mayRead && !fits) canDownload = false;
      const id = `${module!.code}.${object.name}`;
      const byName = new Map(object.members.map(({ name }, index) => [name, members[index] ?? null]));
      if (table)
        projections.set(id, {
          table,
          id,
          members: byName,
          keys: object.keys.flatMap((name) => byName.get(name) ?? []),
        });
      if (isCopied && mayRead && table?.isDownloaded) downloads.push(projections.get(id)!);
    }
    return {
      projections,
      downloads,
      names: module!,
      module: canDownload ? module : undefined,
      shape: shapeOf(module!),
    };
  }

  /** For a version that this database never had, `renamedFrom` is all that there is to go by. */
  private byNames(latest: ModuleMeta): Dialect {
    const { code, objects } = latest;
    const named = <T extends Pick<ObjectMeta, 'name' | 'renamedFrom'>>(
      items: readonly T[],
    ): [string, T][] => [
      ...items.flatMap((item) => [item.renamedFrom ?? []].flat().map((name): [string, T] => [name, item])),
      ...items.map((item): [string, T] => [item.name, item]),
    ];
    const projections = named(objects).map(([name, object]) => {
      const table = this.catalogue.table(`${code}.${object.name}`);
      return { table, id: `${code}.${name}`, members: new Map(named(object.members)), keys: table.keys };
    });
    return {
      projections: new Map(projections.map((projection) => [projection.id, projection])),
      downloads: [],
      names: latest,
      module: undefined,
    };
  }
}

function canHold(object: ObjectMeta, earlier: MemberMeta, now: MemberMeta | undefined): boolean {
  const formOf = ({ type, scale, values, key, utc }: MemberMeta): object => ({
    type,
    scale,
    key,
    utc,
    values: object.existing ? undefined : values,
  });
  return (
    now !== undefined &&
    isSameDefinition(formOf(earlier), formOf(now)) &&
    (isNotNull(object, now) || !isNotNull(object, earlier))
  );
}

/** What a device downloads. */
export function downloadsOf(dialects: readonly Dialect[]): Projection[] {
  return dialects.flatMap(({ downloads }) => downloads);
}

export function projectionOf(dialects: readonly Dialect[], object: string): Projection {
  const projection = dialects.find(({ projections }) => projections.has(object))?.projections.get(object);
  if (projection) return projection;
  throw new PedlarError('INVALID_MODEL', `The server has no object ${object}.`);
}

export const idsOf = (dialects: readonly Dialect[]): string[] => downloadsOf(dialects).map(({ id }) => id);

/** Its members in order, with undefined for each that the caller may not see. */
export const visibleMembers = (
  { table, members }: Pick<Projection, 'table' | 'members'>,
  caller: Caller,
): (MemberMeta | undefined)[] =>
  Array.from(members.values(), (member) => (maySee(table, member!, caller) ? member! : undefined));
