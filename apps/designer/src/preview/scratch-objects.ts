import type { BusinessObjectClass, ObjectMeta, Runtime } from 'pedlar';

export type ObjectClass = BusinessObjectClass<Record<string, unknown>, unknown[]>;

type Member = ObjectMeta['members'][number];

const SAMPLE_ROWS = 10;

/** By `Code.Name`. Remote objects have no rows here. */
export function classesOf({ bo }: Runtime): Map<string, ObjectClass> {
  const modules = Object.entries(bo as Record<string, Record<string, ObjectClass>>);
  const all = modules.flatMap(([code, classes]) =>
    Object.entries(classes).map(([name, Class]) => [`${code}.${name}`, Class] as const),
  );
  return new Map(all.filter(([, { meta }]) => !meta.sync?.remote));
}

export const rowsOf = (
  Class: ObjectClass,
  query: Parameters<ObjectClass['explain']>[0],
): Record<string, unknown>[] =>
  Class.fetchAll(query!).map((item) =>
    Object.fromEntries(Class.meta.members.map(({ name }) => [name, Reflect.get(item, name)])),
  );

function sampleOf({ name, type, values, min, max, maxLength }: Member, serial: number): unknown {
  const day = new Date(Date.now() - serial * 86_400_000).toISOString();
  const within = (number: number): number =>
    Math.min(Math.max(number, Number(min ?? -Infinity)), Number(max ?? Infinity));
  const samples: Record<string, unknown> = {
    String: `${name[0]!.toUpperCase()}${name.slice(1)} ${serial}`.slice(-(maxLength ?? 0)),
    Email: `sample${serial}@example.com`,
    Integer: within(serial),
    Decimal: within(serial * 2.5),
    Boolean: serial % 2 === 0,
    Date: day.slice(0, 10),
    DateTime: day,
    Time: day.slice(11, 16),
    Timestamp: day.slice(0, 19),
    Json: [serial],
    Enum: values?.[serial % values.length],
  };
  return samples[type] ?? null;
}

/** Adds rows with made-up values, and first some for any object that they have to refer to. */
export async function addSampleRows(
  classes: Map<string, ObjectClass>,
  id: string,
  waiting: readonly string[] = [],
): Promise<void> {
  const Class = classes.get(id)!;
  const sibling = (name: string): string => id.replace(/\..*/, `.${name}`);
  const links = new Map<string, string[]>();
  for (const { name, references } of Class.meta.members)
    if (references) links.set(sibling(references), [...(links.get(sibling(references)) ?? []), name]);
  for (const { object, by } of Class.meta.references ?? []) links.set(sibling(object), [...by]);
  for (const [other, { meta }] of classes)
    for (const { object, by } of meta.children)
      if (other.replace(/\..*/, `.${object}`) === id) links.set(other, [...by]);

  const keysFor = new Map<string, unknown[]>();
  for (const [target, members] of links) {
    const Target = classes.get(target);
    if (Target?.count() === 0 && ![...waiting, id].includes(target))
      await addSampleRows(classes, target, [...waiting, id]);
    const rows = Target ? rowsOf(Target, { limit: SAMPLE_ROWS }) : [];
    members.forEach((name, index) =>
      keysFor.set(
        name,
        rows.map((row) => row[Target!.meta.keys[index % Target!.meta.keys.length]!]),
      ),
    );
  }
  const first = Class.count() + 1;
  const rows = Array.from({ length: SAMPLE_ROWS }, (_, index) =>
    Object.fromEntries(
      Class.meta.members.flatMap((member) => {
        const keys = keysFor.get(member.name);
        if (keys) return [[member.name, keys[index % keys.length] ?? null]];
        return member.default == null && !member.setBy
          ? [[member.name, sampleOf(member, first + index)]]
          : [];
      }),
    ),
  );
  await Class.addAll(rows);
}
