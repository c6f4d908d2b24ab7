import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, open, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { asPedlarError, PedlarError } from '@pedlar/schema';

const SAMPLE_BYTES = 256 * 1024;

/** A file that can be read several times. */
export interface Input {
  /** As messages call it. */
  readonly name: string;
  readonly path: string;
}

/**
 * Standard input (`-`) and pipes can be read only once, so they are copied to temporary files for as long as `work` runs.
 * Call this outside the transaction, which may run again.
 */
export async function withInputs<T>(
  paths: readonly string[],
  work: (inputs: readonly Input[]) => Promise<T>,
): Promise<T> {
  if (paths.indexOf('-') !== paths.lastIndexOf('-'))
    throw new PedlarError('INVALID_ARGUMENT', 'Standard input (-) can be given only once.');
  let folder: string | undefined;
  try {
    const inputs: Input[] = [];
    for (const path of paths) {
      if (path !== '-' && !(await isPipe(path))) {
        inputs.push({ name: path, path });
        continue;
      }
      folder ??= await mkdtemp(join(tmpdir(), 'pedlar-import-'));
      inputs.push(await copyOf(path, join(folder, String(inputs.length))));
    }
    return await work(inputs);
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}

async function isPipe(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFIFO() ?? false;
}

async function copyOf(source: string, path: string): Promise<Input> {
  const name = source === '-' ? 'Standard input' : source;
  try {
    await pipeline(source === '-' ? process.stdin : createReadStream(source), createWriteStream(path));
    return { name, path };
  } catch (error) {
    throw asPedlarError(error, 'INVALID_FILE', `${name} cannot be read`);
  }
}

/** The start of a file, which is enough to tell its form. */
export async function sampleOf({ name, path }: Input): Promise<Buffer> {
  try {
    const file = await open(path);
    const { buffer, bytesRead } = await file
      .read({ buffer: Buffer.alloc(SAMPLE_BYTES) })
      .finally(() => file.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw asPedlarError(error, 'INVALID_FILE', `${name} cannot be read`);
  }
}
