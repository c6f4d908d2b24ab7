// Every kind of scope, each with the plain SQL that says the same.
const key = (name, type = 'Integer') => ({ name, type, key: true });
const number = (name, references) => ({ name, type: 'Integer', references });
const down = (scope, more) => ({ direction: 'down', scope, ...more });

export const TABLES = `
  create table people (id int primary key, boss int, active boolean);
  create table areas (id int primary key, name text);
  create table sites (id int primary key, area int, name text);
  create table assignments (person int, site int, active boolean, primary key (person, site));
  create table jobs (id int primary key, site int, person int, day date);
  create table parts (id int primary key, job int, product int);
  create table products (id int primary key, name text);
  create table notices (id int primary key, area int, at timestamptz);
  create table clients (id int primary key, site int);
  create table prospects (id int primary key, site int);
  create table budgets (id int primary key, name text)`;

export const CLAIMS = {
  team: `with recursive team (id) as (select :me::bigint union select p.id from people p join team on p.boss = team.id) select id from team`,
};

const ASSIGNED =
  '(select [site] from Assignment where [person] = :me and [active] = true and [person.active])';
const assignedSql =
  '(select site from assignments a join people p on p.id = person where person = $me and a.active and p.active)';
const teamSql = `(${CLAIMS.team.replace(':me', '$me')})`;
const jobsSql = `site in (select id from sites where id in ${assignedSql}) and day >= $today - 3`;

/** By table: its object, and the condition that picks one user's rows. */
export const OBJECTS = {
  people: [
    {
      name: 'Person',
      members: [key('id'), number('boss'), { name: 'active', type: 'Boolean' }],
      sync: down("'manager' in :roles or [id] in :team"),
    },
    `$manager or id in ${teamSql}`,
  ],
  areas: [
    {
      name: 'Area',
      members: [key('id'), { name: 'name', type: 'String' }],
      sync: down(`[id] in (select [area] from Site where [id] in ${ASSIGNED})`),
    },
    `id in (select area from sites where id in ${assignedSql})`,
  ],
  sites: [
    {
      name: 'Site',
      members: [key('id'), number('area', 'Area'), { name: 'name', type: 'String' }],
      sync: down(`[id] in ${ASSIGNED}`),
    },
    `id in ${assignedSql}`,
  ],
  assignments: [
    {
      name: 'Assignment',
      members: [
        { ...key('person'), references: 'Person' },
        { ...key('site'), references: 'Site' },
        { name: 'active', type: 'Boolean' },
      ],
    },
  ],
  jobs: [
    {
      name: 'Job',
      members: [key('id'), number('site', 'Site'), number('person'), { name: 'day', type: 'Date' }],
      children: [{ name: 'parts', object: 'Part', by: ['job'] }],
      sync: down('[day] >= :today - 3', { follows: 'site' }),
    },
    jobsSql,
  ],
  parts: [
    { name: 'Part', members: [key('id'), number('job'), number('product')] },
    `job in (select id from jobs where ${jobsSql})`,
  ],
  products: [
    {
      name: 'Product',
      members: [key('id'), { name: 'name', type: 'String' }],
      sync: down(
        '[id] in (select [product] from Part where [job.person] in :team and [job.day] + 5 > :today)',
      ),
    },
    `id in (select product from parts join jobs j on j.id = job where person in ${teamSql} and day + 5 > $today)`,
  ],
  notices: [
    {
      name: 'Notice',
      members: [key('id'), number('area'), { name: 'at', type: 'DateTime' }],
      sync: down(
        '[area] in (select [site.area] from Assignment where [person] = :me) and [at] >= :today - 2',
      ),
    },
    `area in (select area from assignments join sites s on s.id = site where person = $me) and at >= ($today - 2)::timestamp at time zone 'UTC'`,
  ],
  clients: [
    {
      name: 'Client',
      members: [key('id'), number('site', 'Site')],
      sync: down('[site.area] in (select [site.area] from Job where [person] = :me)'),
    },
    'site in (select id from sites where area in (select area from jobs join sites s on s.id = site where person = $me))',
  ],
  prospects: [
    {
      name: 'Prospect',
      members: [key('id'), number('site')],
      sync: down('[site] not in (select [site] from Job where [person] = :me)'),
    },
    'not exists (select 1 from jobs j where j.site = prospects.site and person = $me)',
  ],
  budgets: [
    {
      name: 'Budget',
      members: [key('id'), { name: 'name', type: 'String' }],
      sync: down(':me in (select [boss] from Person where [active])'),
    },
    '$me in (select boss from people where active)',
  ],
};

export const moduleOf = (existing) => ({
  code: 'Field',
  version: 1,
  objects: Object.entries(OBJECTS).map(([table, [object]]) => ({
    ...structuredClone(object),
    table,
    existing,
  })),
});
