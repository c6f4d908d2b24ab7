import { timed } from '../../measure.ts';
import { db } from '../../storage/pages/dexie.ts';
import type { Row } from '../../storage/pages/rows.ts';

const firstSync = (url: string): unknown =>
  timed(async () => {
    const rows = (await (await fetch(url)).json()) as Row[];
    await db.items.bulkAdd(rows);
    return rows.length;
  });

Object.assign(globalThis, { bench: { firstSync } });
