import { createRequire } from 'node:module';
import { PedlarError } from '@pedlar/schema';
import { Command, InvalidArgumentError } from 'commander';
import { addAdopt } from './commands/adopt.ts';
import { addCreate } from './commands/create.ts';
import { addCsv } from './commands/csv.ts';
import { addDesigner } from './commands/designer.ts';
import { addGenerate } from './commands/generate.ts';
import { addRefused } from './commands/refused.ts';
import { addServe } from './commands/serve.ts';
import { example } from './commands/shared.ts';
import { addUsers } from './commands/users.ts';

const FAILED = 1;
const MISUSED = 2;

const { version } = createRequire(import.meta.url)('pedlar/package.json') as { version: string };

const program = new Command('pedlar')
  .description('Tools for offline-first business apps')
  .version(version)
  .addHelpText('after', example('pedlar create my-app', 'pedlar serve --help'))
  .addHelpText(
    'after',
    `\nThe exit code is 0 when it worked, ${FAILED} when it failed, and ${MISUSED} for a faulty command line.`,
  )
  .showHelpAfterError()
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : MISUSED));

addCreate(program);
addAdopt(program);
addGenerate(program);
addServe(program);
addCsv(program);
addUsers(program);
addRefused(program);
addDesigner(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InvalidArgumentError)
    program.showHelpAfterError(false).error(`error: ${error.message}`);
  if (!(error instanceof PedlarError)) throw error;
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = FAILED;
}
