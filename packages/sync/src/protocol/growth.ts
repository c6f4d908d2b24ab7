import {
  differenceOf,
  isSameDefinition,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
  rootOf,
} from '@pedlar/schema';

const formOf = ({ name, column, type, key, scale, precision, utc, references }: MemberMeta): object => ({
  name,
  column,
  type,
  key,
  scale,
  precision,
  utc,
  references,
});

const placeOf = (module: ModuleMeta, object: ObjectMeta): object => {
  const { table, schema, serverTable, existing, keys, references, sync } = object;
  const ties = module.objects.flatMap(({ name, children }) =>
    children.flatMap(({ object: child, by }) => (child === object.name ? [[name, by]] : [])),
  );
  return {
    table,
    schema,
    serverTable,
    existing,
    keys,
    references,
    sync,
    ties,
    root: rootOf(module, object).name,
  };
};

/** Whether an upgrade leaves each row and value that a device has as it is, and in the same scope. Its cursor then stays good. */
export function onlyAdds(from: ModuleMeta, to: ModuleMeta): boolean {
  return (
    from.objects.every((object) => {
      const later = to.objects.find(({ name }) => name === object.name);
      const isKept = (member: MemberMeta): boolean =>
        later!.members.some(
          (other) =>
            isSameDefinition(formOf(member), formOf(other)) &&
            (member.required || !other.required) &&
            (member.values ?? []).every((value) => other.values?.includes(value)),
        );
      return (
        later && isSameDefinition(placeOf(from, object), placeOf(to, later)) && object.members.every(isKept)
      );
    }) &&
    differenceOf(from, to).kept.every(
      ({ from: old, to: now, members }) =>
        old.name === now.name && members.kept.every((pair) => pair.from.name === pair.to.name),
    )
  );
}
