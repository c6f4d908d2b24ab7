import { start } from 'pedlar';
import { timed } from '../../measure.ts';
import { MODULE } from '../module.ts';

const firstSync = (url: string, token: string): unknown =>
  timed(async () => {
    const $ma = await start({ name: 'bench', modules: [MODULE], sync: { url, token, auto: false } });
    await $ma.sync.run();
    return $ma.db.query('select count(*) as count from items')[0]!.count;
  });

Object.assign(globalThis, { bench: { firstSync } });
