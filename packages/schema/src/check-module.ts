import { checkMember, type Report } from './check-member.ts';
import { checkRelations, findNamed } from './check-relations.ts';
import type { Fault } from './errors.ts';
import type { MemberFile, ModuleFile, ObjectFile } from './module-file.ts';
import { checkShape, type Sound } from './module-shape.ts';
import { isLent } from './relations.ts';
import { isReservedMember, sqlNameFault } from './reserved-names.ts';

/** The most columns of a table in SQLite, and in PostgreSQL. */
const MOST_MEMBERS = { onDevice: 2000, onServer: 1600 };

/** Every fault of a module file, each with its JSON path. None means that it is a `ModuleFile`. */
export function checkModule(input: unknown): Fault[] {
  const { faults, sound } = checkShape(input);
  const report: Report = (path, message) => {
    // A part that is misshapen has been taken out, so a second word on it would mislead.
    if (!faults.some((fault) => fault.path === path)) faults.push({ path, message });
  };
  const objects = (sound as Sound<ModuleFile> | undefined)?.objects ?? [];
  const claimName = uniqueNames('object', report);
  const claimTable = uniqueNames('table', report, sqlNameFault);

  objects.forEach((object, index) => {
    if (!object) return;
    const path = `$.objects[${index}]`;
    claimName(object.name, `${path}.name`);
    claimTable(object.table ?? object.name, `${path}.${object.table ? 'table' : 'name'}`);
    if (object.serverTable && !object.existing)
      report(`${path}.serverTable`, 'Applies to an object with "existing": true.');
    if (object.schema === 'pedlar') report(`${path}.schema`, 'That schema is kept for Pedlar.');
    checkMembers(object, path, report);
    checkMemberLists(object, path, report);
    checkMemberCount(object, objects, path, report);
  });
  checkRelations(objects, report);
  return faults;
}

/** Letter case does not tell names apart, as SQL and `[member]` expressions ignore it. */
function uniqueNames(what: string, report: Report, faultOf?: (name: string) => string | undefined) {
  const taken = new Map<string, string>();
  return (name: string | undefined, path: string): void => {
    if (name === undefined) return;
    const first = taken.get(name.toLowerCase());
    const fault = first ? `The ${what} name "${name}" is already used at ${first}.` : faultOf?.(name);
    if (fault) report(path, fault);
    if (!first) taken.set(name.toLowerCase(), path);
  };
}

function checkMembers(object: Sound<ObjectFile>, path: string, report: Report): void {
  const claimName = uniqueNames('member', report, (name) =>
    isReservedMember(name)
      ? `Every business object already has "${name}". Choose another name; "column" can keep the column's.`
      : undefined,
  );
  const claimColumn = uniqueNames('column', report, sqlNameFault);

  object.members?.forEach((member, index) => {
    if (!member) return;
    const at = `${path}.members[${index}]`;
    claimName(member.name, `${at}.name`);
    claimColumn(member.column ?? member.name, `${at}.${member.column ? 'column' : 'name'}`);
    checkMember(member, at, report);
  });
  object.children?.forEach((children, index) => claimName(children?.name, `${path}.children[${index}].name`));
  if (object.members && !object.members.some((member) => member?.key)) {
    report(`${path}.members`, 'No member is a key. Give at least one "key": true.');
  }
  const lent = object.members?.filter((member) => member && isLent(member)) ?? [];
  if (lent.length > 1) report(`${path}.members`, 'The server can set only one member of a key.');
}

function checkMemberCount(
  object: Sound<ObjectFile>,
  objects: readonly (Sound<ObjectFile> | undefined)[],
  path: string,
  report: Report,
): void {
  const count = object.members?.length ?? 0;
  const most = objects.some((other) => other?.sync) ? MOST_MEMBERS.onServer : MOST_MEMBERS.onDevice;
  if (count > most)
    report(`${path}.members`, `There are ${count} members, and a table can have at most ${most}.`);
}

function checkMemberLists(object: Sound<ObjectFile>, path: string, report: Report): void {
  const find = (name: string | undefined, at: string): Sound<MemberFile> | undefined =>
    findNamed(object.members, name, (message) => report(at, message), 'member');
  const findEach = (names: readonly (string | undefined)[] = [], at: string): ReturnType<typeof find>[] =>
    names.map((name, index) => {
      if (names.indexOf(name) < index) report(`${at}[${index}]`, `"${name}" is listed twice.`);
      return find(name, `${at}[${index}]`);
    });

  object.indexes?.forEach((names, index) => findEach(names, `${path}.indexes[${index}]`));
  object.unique?.forEach((names, index) => {
    const at = `${path}.unique[${index}]`;
    for (const member of findEach(names, at)) {
      if (member?.type === 'Binary' || member?.type === 'Json')
        report(at, `${member.name} is ${member.type}, and cannot be unique.`);
      if (member?.merge) report(at, `${member.name} is a counter, and cannot be unique.`);
    }
  });
  findEach(object.search, `${path}.search`).forEach((member, index) => {
    if (member?.type && !['String', 'Text', 'Email', 'Integer', 'Enum'].includes(member.type)) {
      report(`${path}.search[${index}]`, `${member.name} is ${member.type}, which holds no words to search.`);
    }
  });

  const { follows } = object.sync ?? {};
  const followed = find(follows, `${path}.sync.follows`);
  const isListed = object.references?.some((reference) => reference?.by?.includes(follows));
  if (followed && !followed.references && !isListed)
    report(`${path}.sync.follows`, `${follows} references no object.`);
}
