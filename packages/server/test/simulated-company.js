import { salesAt } from './sales.js';
import { edit } from './support.js';

export const [DEVICES, REPS, CUSTOMERS] = [20, 4, 8];
export const FIRST_STOCK = 10;

/** The tables that are there before Pedlar. */
export const EXISTING = `
  create table staff (rep int primary key, boss int);
  create table covers (customer text, rep int, primary key (customer, rep));
  create table tickets (id serial primary key, customer varchar(9), rep smallint, day date, note text);
  create table dossiers (customer text primary key)`;

export const CLAIMS = {
  team: 'with recursive team (rep) as (select :repId::int union select s.rep from staff s join team on boss = team.rep) select rep from team',
};

const existing = (name, table, members, sync) => ({ name, table, existing: true, members, sync });
const customerKey = { name: 'customer', type: 'String', key: true };
const EXISTING_OBJECTS = [
  existing('Cover', 'covers', [customerKey, { name: 'rep', type: 'Integer', key: true }]),
  existing(
    'Ticket',
    'tickets',
    [
      { name: 'id', type: 'Integer', key: true, setBy: 'server' },
      { name: 'customer', type: 'String', references: 'Customer' },
      { name: 'rep', type: 'Integer' },
      { name: 'day', type: 'Date' },
      { name: 'note', type: 'String' },
    ],
    { follows: 'customer', scope: '[day] >= :today - 2' },
  ),
  existing('Dossier', 'dossiers', [customerKey], {
    direction: 'down',
    scope: '[customer] in (select [customer] from Ticket where [rep] = :repId)',
  }),
];

/** A bin's code is unique by the module, and its place by indexes that a DBA and some apps have added. */
export const COMPANY = salesAt(1, ({ Customer }, { objects }) => {
  Customer.sync.scope =
    "'manager' in :roles or [repId] in :team or [number] in (select [customer] from Cover where [rep] = :repId)";
  objects.push(...EXISTING_OBJECTS, {
    name: 'Bin',
    table: 'bins',
    members: [
      { name: 'id', type: 'Integer', key: true },
      { name: 'code', type: 'String' },
      { name: 'place', type: 'Integer' },
      { name: 'stock', type: 'Decimal', scale: 2, merge: 'add', min: 0 },
    ],
    unique: [['code']],
    sync: {},
  });
});

/** Every write sets a member to a mark of its own, and the database notes each time that one is stored. */
export const AUDIT = `
  create table stored (mark text);
  create function audit() returns trigger language plpgsql as $$ begin
    insert into stored select value from jsonb_each_text(to_jsonb(new)) where value ~ '^7\\d{5}$' and value is distinct from to_jsonb(old) ->> key;
    return null; end $$;
  ${['customers', 'orders', 'lines', 'visits', 'reports', 'samples', 'tickets'].map((table) => `create trigger audit after insert or update on ${table} for each row execute function audit();`).join('')}
  create unique index dba on bins (place);`;

export const RESET = `
  delete from lines; delete from orders; delete from visits; delete from customers; delete from products; delete from stored;
  delete from tickets; delete from covers; delete from staff; delete from dossiers; delete from reports; delete from samples; delete from bins; delete from pedlar.refused; delete from pedlar.transfers;
  insert into bins select n, 'code ' || n, n, ${FIRST_STOCK} from generate_series(1, 4) n;
  update pedlar.users set claims = jsonb_build_object('repId', name::int % ${REPS}, 'today', '2026-03-03'), roles = '[]';
  insert into staff select n - 1 from generate_series(1, ${REPS}) n;
  insert into products values (1, 'Tea', 1);
  insert into customers select 'C' || n, 'Customer', null, n % ${REPS} from generate_series(1, ${CUSTOMERS}) n;
  insert into orders select 'O' || number, number, null, null from customers;
  insert into lines select id, 1, 1, 1 from orders;
  insert into dossiers select number from customers;
  insert into tickets (customer, rep, day) select number, rep, date '2026-03-01' + rep::int from customers;
  insert into visits select 'V' || number, number, null, null from customers`;

/** The rows of the user with this name, in plain SQL. */
export function everythingOf(name) {
  const claim = (key, type) =>
    `(select (claims ->> '${key}')::${type} from pedlar.users where name = '${name}')`;
  const me = claim('repId', 'int');
  const isTheirs = `((select roles ? 'manager' from pedlar.users where name = '${name}') or customers.rep in (${CLAIMS.team.replace(':repId', me)}) or number in (select customer from covers c where c.rep = ${me}))`;
  return everything(isTheirs, me, claim('today', 'date'));
}

const everything = (rep, me, today) => `
  select 'c', number, company, city, cast(rep as text) from customers where ${rep}
  union all select 'o', id, customer, note, null from orders where customer in (select number from customers where ${rep})
  union all select 'l', order_id, cast(position as text), cast(quantity as text), null from lines where order_id in (select id from orders join customers on number = customer where ${rep})
  union all select 'v', id, customer, note, mood from visits where customer in (select number from customers where rep = ${me})
  union all select 't', cast(id as text), customer, note, null from tickets where day >= ${today} - 2 and customer in (select number from customers where ${rep})
  union all select 'd', customer, null, null, null from dossiers where customer in (select customer from tickets where rep = ${me})
  union all select 'p', name, null, null, null from products
  union all select 'b', cast(id as text), code, cast(place as text), cast(cast(round(stock * 100) as int) as text) from bins
  union all select 's', id, email, cast(length(bytes) as text), null from samples`;
export const ON_DEVICE = everything().replace(/ where .*/g, '');

/** Adds to a counter. The report's key has the difference, so the reports that arrive tell what the sum must be. */
const takeStock =
  (change) =>
  (device, mark, { order, below }) =>
    device.Bin.count() > 0 &&
    device.db.transaction(async (tx) => {
      const cents = below(900) - 600 || 1;
      await change(tx, device.Bin.fetch(1 + below(2)), cents);
      await tx.execute('insert into reports values (?, ?)', [`${mark} ${cents}`, mark]);
      // This may have the whole transaction refused.
      if (order) await tx.execute('update orders set freight = ? where id = ?', [below(999), order.id]);
      return true;
    });

/** Each gives whether it wrote its mark. */
export const WRITES = [
  ({ Order }, mark, { customer }) =>
    customer &&
    new Order({
      id: `N${mark}`,
      customerNumber: customer.number,
      note: mark,
      lines: [{ position: 1 }],
    }).add(),
  ({ Customer, sync }, mark) =>
    new Customer({ number: `N${mark}`, title: mark, repId: sync.status().user?.claims.repId }).add(),
  (_, mark, { order }) => order && edit(order, { note: mark }),
  ({ Ticket, sync }, mark, { customer, below }) =>
    customer &&
    new Ticket({
      customer: customer.number,
      rep: sync.status().user?.claims.repId,
      day: `2026-03-0${2 + below(6)}`,
      note: mark,
    }).add(),
  ({ Ticket }, mark, { below }) =>
    Ticket.count() > 0 && edit(Ticket.fetchAll()[below(Ticket.count())], { note: mark }),
  (_, mark, { order, customer }) =>
    order && customer && edit(order, { note: mark, customerNumber: customer.number }),
  (_, mark, { customer }) => customer && edit(customer, { city: mark }),
  (_, mark, { customer }) => customer && edit(customer, { title: mark }),
  (_, mark, { visit }) => visit && edit(visit, { note: mark }),
  ({ db }, mark, { order }) =>
    order &&
    db.execute('replace into lines values (?, ?, 1, ?)', [order.id, (mark % 3) + 1, +mark]).then(() => true),
  // A quantity of 0 breaks a rule on the server.
  ({ db }, mark, { order }) =>
    order &&
    db.transaction(async (tx) => {
      await tx.execute('update orders set note = ? where id = ?', [mark, order.id]);
      return tx.execute('replace into lines values (?, 9, 1, 0)', [order.id]).then(() => true);
    }),
  takeStock((tx, bin, cents) => tx.update(Object.assign(bin, { stock: bin.stock + cents / 100 }))),
  takeStock((tx, { id }, cents) =>
    tx.execute('update bins set stock = stock + ? / 100.0 where id = ?', [cents, id]),
  ),
  // It goes up and comes down in pieces.
  ({ Sample }, mark, { below }) =>
    below(2) === 0 && new Sample({ id: mark, bytes: new Uint8Array(18_000 + below(4000)) }).add(),
  ({ db }, mark, { below }) =>
    db.transaction(async (tx) => {
      const [one, two] = [1 + below(2), 3 + below(2)].map(
        (id) => tx.query('select * from bins where id = ?', [id])[0],
      );
      if (!one) return false;
      const set = (id, { code, place }) =>
        tx.execute('update bins set code = ?, place = ? where id = ?', [code, place, id]);
      await set(one.id, { code: null, place: null });
      await set(two.id, one);
      await set(one.id, below(2) ? two : { code: `code ${below(8)}`, place: below(8) });
      return tx.execute('insert into reports values (?, ?)', [`${mark} 0`, mark]);
    }),
];
