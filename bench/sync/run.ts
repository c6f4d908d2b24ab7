import { startPostgres } from '../../scripts/postgres.ts';
import { printTargets, type Target } from '../report.ts';
import { afterUpgrade, behindOthers, sharedCatalogue } from './downloads.ts';
import { listening } from './listening.ts';
import { loneUploads } from './lone-uploads.ts';
import { firstSync } from './first-sync.ts';
import { fleet, idleSync } from './server-load.ts';
import { uploads } from './uploads.ts';

const PARTS = {
  first: firstSync,
  idle: idleSync,
  uploads,
  lone: loneUploads,
  behind: behindOthers,
  catalogue: sharedCatalogue,
  upgrade: afterUpgrade,
  fleet,
  listening,
};

/** `only` names parts, for a quicker look. */
export async function benchSync(only: readonly string[] | undefined): Promise<void> {
  const postgres = await startPostgres({ isDurable: true });
  try {
    const targets: Target[] = [];
    for (const [name, part] of Object.entries(PARTS))
      if (!only || only.includes(name)) targets.push(...(await part(postgres.url)));
    printTargets('Sync targets', targets);
  } finally {
    await postgres.stop();
  }
}
