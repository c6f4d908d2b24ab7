import { rescueDatabase } from '@pedlar/orm';
import type { Rescue } from '@pedlar/storage';
import { databaseOptions, type StartOptions } from './options.ts';

/** Gets what it can out of a database that `start`, with the same options, finds damaged. It changes nothing. */
export async function rescue(options: StartOptions): Promise<Rescue> {
  return rescueDatabase(await databaseOptions('rescue', options));
}
