import { createInterface } from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import { PedlarError } from '@pedlar/schema';
import type { BuiltInUsers } from '@pedlar/server';
import { type Command, InvalidArgumentError } from 'commander';
import {
  type DatabaseFlags,
  collect,
  example,
  loadServer,
  serverOptionsOf,
  toNumber,
  withDatabase,
  withEngine,
} from './shared.ts';

interface Flags extends DatabaseFlags {
  readonly role?: string[];
  readonly claim?: Record<string, string | string[]>;
  readonly password?: boolean;
}

const CLAIM = [
  '--claim <key=value>',
  'a claim that scopes can use; a key that is repeated makes a list',
  toClaims,
] as const;

function toClaims(pair: string, earlier: Flags['claim'] = {}): Flags['claim'] {
  const [, key, value] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined) throw new InvalidArgumentError('It must be like repId=4.');
  return { ...earlier, [key]: Object.hasOwn(earlier, key) ? [earlier[key]!, value!].flat() : value! };
}

export function addUsers(program: Command): void {
  withDatabase(
    program.command('token').description('print a token for a user, who is added if there is none'),
  )
    .requiredOption('--user <name>', 'the user')
    .option(...CLAIM)
    .option('--days <number>', 'how long it is good for (default: 30)', toNumber)
    .addHelpText('after', example('pedlar token --data ./data --user rep4 --claim repId=4'))
    .action((flags: Flags & { user: string; days?: number }) =>
      withUsers(
        flags,
        async (users) =>
          console.log(await users.token(flags.user, { claims: flags.claim, days: flags.days })),
        { mayCreate: true },
      ),
    );

  const user = program
    .command('user')
    .description("manage the built-in users, and shut out an identity provider's")
    .addHelpText(
      'after',
      example('pedlar user add rep4 --data ./data --password --role rep --claim repId=4'),
    );
  const subcommand = (usage: string, description: string, more = ''): Command =>
    withDatabase(user.command(usage).description(description)).addHelpText(
      'after',
      example(`pedlar user ${usage.replace('<name>', 'rep4')} --data ./data${more}`),
    );

  for (const [verb, description] of [
    ['add', 'add a user'],
    ['set', "replace a user's password, roles or claims"],
  ] as const) {
    subcommand(`${verb} <name>`, description, ' --password --role rep --claim repId=4')
      .option('--password', 'ask for a password, or read it from standard input')
      .option('--role <name>', 'a role; repeat it for several, or give "" for none', collect)
      .option(...CLAIM)
      .action(async (name: string, flags: Flags) => {
        const settings = {
          password: flags.password ? await readPassword() : undefined,
          roles: flags.role?.filter(Boolean),
          claims: flags.claim,
        };
        await withUsers(flags, (users) => users[verb](name, settings), { mayCreate: verb === 'add' });
        if (verb === 'add' && !flags.password)
          console.error(
            `${name} has no password, and so needs a token. "user set" can give one with --password.`,
          );
      });
  }
  subcommand(
    'revoke <name>',
    "void a built-in user's tokens, or shut out a provider's user by subject or id",
  ).action((name: string, flags: Flags) => withUsers(flags, (users) => revoke(users, name)));
  subcommand('allow <name>', "let a provider's user in again").action((name: string, flags: Flags) =>
    withUsers(flags, async (users) => {
      for (const id of await users.allow(name)) console.log(`"${id}" is let in again.`);
    }),
  );
  subcommand('remove <name>', 'remove a user').action((name: string, flags: Flags) =>
    withUsers(flags, (users) => users.remove(name)),
  );
  subcommand('list', 'print each user as a line of JSON').action((flags: Flags) =>
    withUsers(flags, async (users) =>
      (await users.list()).forEach((one) => console.log(JSON.stringify(one))),
    ),
  );
}

async function revoke(users: BuiltInUsers, name: string): Promise<void> {
  const ids = await users.revokeAndList(name);
  for (const id of ids) console.log(`"${id}" is shut out, with new tokens too, until "user allow".`);
  if (ids.length > 0) return;
  console.log(`The tokens of the built-in user ${name} are void. They can sign in again.`);
  for (const id of await users.providerIdsOf(name))
    console.log(`To shut out the provider's user of the same name, revoke "${id}".`);
}

async function withUsers(
  flags: Flags,
  work: (users: BuiltInUsers) => Promise<unknown>,
  opening = { mayCreate: false },
): Promise<void> {
  const server = await loadServer();
  await withEngine(
    await serverOptionsOf(flags, false),
    ({ db, catalogue }) => work(new server.BuiltInUsers(db, catalogue.environment.secret)),
    opening,
  );
}

/** Never from the command line, which other users of the machine can see. */
async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/\r?\n$/, '');
  // With no output, what is typed is not shown.
  const lines = createInterface({ input: process.stdin, terminal: true }).on('SIGINT', () =>
    process.exit(130),
  );
  const answers = lines[Symbol.asyncIterator]();
  const ask = async (prompt: string): Promise<string | undefined> => {
    process.stderr.write(prompt);
    const answer = await answers.next();
    process.stderr.write('\n');
    return answer.done ? undefined : answer.value;
  };
  try {
    const password = await ask('Password: ');
    if (password !== undefined && password === (await ask('The same again: '))) return password;
    throw new PedlarError('INVALID_ARGUMENT', 'The password was not given twice alike. Nothing was changed.');
  } finally {
    lines.close();
  }
}
