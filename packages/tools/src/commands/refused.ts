import { readFile } from 'node:fs/promises';
import { asPedlarError, invalidArgument, PedlarError } from '@pedlar/schema';
import type { RefusedChange, RefusedWork } from '@pedlar/server';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type DatabaseFlags,
  example,
  loadServer,
  serverOptionsOf,
  withEngine,
  withModules,
} from './shared.ts';

interface Assignment {
  readonly change: number;
  readonly member: string;
  readonly value: string | null;
}

interface Flags extends DatabaseFlags {
  readonly user?: string;
  readonly all?: boolean;
  readonly note?: string;
  readonly force?: boolean;
  readonly set?: Assignment[];
  readonly changes?: string;
}

const NOTE = ['--note <text>', 'what the user is told'] as const;

function toAssignments(text: string, earlier: Assignment[] = []): Assignment[] {
  const [, change, member, value] = /^(\d+)\.(\w+)=(.*)$/s.exec(text) ?? [];
  if (member === undefined)
    throw new InvalidArgumentError('It must be like 0.quantity=5, where 0 is the first change.');
  return [...earlier, { change: Number(change), member, value: value || null }];
}

export function addRefused(program: Command): void {
  const refused = program
    .command('refused')
    .description("settle devices' uploads that the server has refused")
    .addHelpText('after', example('pedlar refused list --data ./data'));
  const subcommand = (usage: string, description: string, more = ''): Command =>
    withModules(refused.command(usage).description(description)).addHelpText(
      'after',
      example(`pedlar refused ${usage.replace('<id>', 'ID')} --data ./data${more}`),
    );

  subcommand('list', 'print each open upload as a line of JSON')
    .option('--user <name>', "only this user's")
    .option('--all', 'the settled ones too')
    .action((flags: Flags) =>
      withOffice(flags, async (office) => {
        for (const upload of await office.list({ user: flags.user, all: flags.all }))
          console.log(JSON.stringify(upload));
      }),
    );
  subcommand('show <id>', 'print one upload as JSON').action((id: string, flags: Flags) =>
    withOffice(flags, async (office) => console.log(JSON.stringify(await office.get(id), null, 2))),
  );
  subcommand(
    'accept <id>',
    "apply an upload on the office's authority",
    ' --module sales.module.json --set 0.quantity=5',
  )
    .option(
      '--set <change.member=value>',
      'edit a value first; with no value it is null; repeat it for several',
      toAssignments,
    )
    .addOption(
      new Option('--changes <file>', 'apply the changes in this edited output of show').conflicts('set'),
    )
    .option('--force', "apply it although it breaks a rule, or replaces someone else's change")
    .option(...NOTE)
    .action(accept);
  subcommand('dismiss <id>', 'close an upload without applying it', ' --note "Entered by hand"')
    .option(...NOTE)
    .action((id: string, flags: Flags) =>
      withOffice(flags, async (office) => {
        await office.dismiss(id, { note: flags.note });
        console.error(`Dismissed ${id}.`);
      }),
    );
}

async function accept(id: string, flags: Flags): Promise<void> {
  const { set = [], force, note } = flags;
  const replacements = flags.changes === undefined ? undefined : await readChanges(flags.changes, id);
  const edit = (changes: RefusedChange[]): void => {
    if (replacements) replace(changes, replacements);
    for (const { change, member, value } of set) {
      if (!changes[change] || changes[change].action === 'delete')
        throw new PedlarError(
          'INVALID_ARGUMENT',
          `The upload has no insert or update ${change}. Its changes count from 0.`,
        );
      changes[change].values[member] = value;
    }
  };
  await withOffice(flags, (office) => office.accept(id, { edit, force, note }), true);
  console.error(`Accepted ${id}.`);
}

/** In place where it can, so that an edited key is told from the one that the user sent. */
function replace(changes: RefusedChange[], replacements: readonly RefusedChange[]): void {
  const earlier = changes.splice(0);
  for (const [index, change] of replacements.entries())
    changes.push(earlier.length === replacements.length ? Object.assign(earlier[index]!, change) : change);
}

async function readChanges(path: string, id: string): Promise<RefusedChange[]> {
  const content = await readFile(path, 'utf8')
    .then((text) => JSON.parse(text.replace(/^\ufeff/, '')) as { id?: unknown; changes?: unknown } | null)
    .catch((error: unknown) =>
      Promise.reject(asPedlarError(error, 'INVALID_ARGUMENT', `${path} cannot be read as JSON`)),
    );
  if (typeof content?.id === 'string' && content.id.toLowerCase() !== id.toLowerCase())
    throw new PedlarError(
      'INVALID_ARGUMENT',
      `${path} has the changes of the upload ${content.id}, and not of ${id}.`,
    );
  const changes = Array.isArray(content) ? content : content?.changes;
  if (!Array.isArray(changes))
    throw invalidArgument(path, 'the output of "pedlar refused show", or its changes', content);
  return changes as RefusedChange[];
}

async function withOffice(
  flags: Flags,
  work: (office: RefusedWork) => Promise<unknown>,
  needsModules = false,
): Promise<void> {
  const { Office } = await loadServer();
  await withEngine(await serverOptionsOf(flags, needsModules), (engine) => work(new Office(engine)));
}
