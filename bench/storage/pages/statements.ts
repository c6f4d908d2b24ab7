import type { Row } from './rows.ts';

/** The table and the statements of every SQLite peer. */
export const SQL = {
  create: `create table if not exists items (id text primary key, title text not null, city text, note text, price real, created text);
    create index if not exists by_title on items (title)`,
  insert: 'insert into items values (?, ?, ?, ?, ?, ?)',
  update: 'update items set price = ? where id = ?',
  fetch: 'select * from items where id = ?',
  range: 'select * from items where id >= ? order by id limit ?',
  like: 'select * from items where title like ? order by title limit 25',
};

export function valuesOf({ id, title, city, note, price, created }: Row): (string | number)[] {
  return [id, title, city, note, price, created.toISOString()];
}
