#!/usr/bin/env node
import { createRequire } from 'node:module';
import { PedlarError } from '@pedlar/schema';
import { Command } from 'commander';
import { generate } from './generator/generate.ts';

const FAILED = 1;
const MISUSED = 2;

const { version } = createRequire(import.meta.url)('pedlar/package.json') as { version: string };
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const program = new Command('pedlar')
  .description('Tools for offline-first business apps')
  .version(version)
  .showHelpAfterError()
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : MISUSED));

program
  .command('generate')
  .description('write typed classes for a module')
  .requiredOption('--module <file>', 'a module file; repeat it for several', collect)
  .requiredOption('--out <dir>', 'the folder to write into')
  .addHelpText('after', '\nExample:\n  pedlar generate --module sales.module.json --out src/generated')
  .action(async ({ module, out }: { module: string[]; out: string }) => {
    for (const path of await generate(module, out)) console.log(`Wrote ${path}`);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof PedlarError)) throw error;
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = FAILED;
}
