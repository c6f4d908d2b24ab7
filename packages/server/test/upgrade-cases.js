// Upgrades that a device and the server must judge alike. Each is of the table `t`, whose key is `id`.
// `rows` is SQL for its rows. A case has the values of `v` afterwards, or a part of the refusal.

const typeOf = (type) => (typeof type === 'string' ? { type } : type);
const withV = (type, more) => ({ members: [{ name: 'v', ...typeOf(type) }], ...more });
const rowsOf = (values) => values.map((value, index) => `(${index + 1}, ${value})`).join(', ');
const outcome = (expected) => (Array.isArray(expected) ? { values: expected } : { refusal: expected });

const retype = (from, to, values, expected, sql) => ({
  title: `${JSON.stringify(from)} to ${JSON.stringify(to)}: ${values.join(', ')}${sql ? `; ${sql}` : ''}`,
  from: withV(from),
  to: withV(to),
  rows: rowsOf(values),
  migration: ({ execute }) => sql && execute(sql),
  ...outcome(expected),
});

const change = (title, from, to, rows, expected, migration) => ({
  title,
  from,
  to,
  rows,
  migration,
  ...outcome(expected),
});

const decimal = (scale) => ({ type: 'Decimal', scale });
const oneOf = (...values) => ({ type: 'Enum', values });
const required = (type) => ({ type, required: true });
const NOON = "'2020-03-04 12:00:00.120'";
const UNIQUE = { unique: [['v']] };
const pair = (more) => ({
  members: [
    { name: 'v', type: 'String' },
    { name: 'w', type: 'Integer' },
  ],
  ...more,
});
const plus = (member, more) => ({
  members: [
    { name: 'v', type: 'String' },
    { name: 'w', ...member },
  ],
  ...more,
});
const keyed = (type) => ({ id: type, ...withV('String') });
const nothing = () => {};

export const UPGRADE_CASES = [
  retype('String', 'Integer', ["'12'", "' 7 '", "'3.0'", "''", 'null'], [12, 7, 3, null, null]),
  ...['x', '1.5', '0x10', '1_000', '9007199254740993'].map((text) =>
    retype('String', 'Integer', [`'${text}'`], `T.v holds "${text}", which is no Integer`),
  ),
  retype('String', required('Integer'), ["' '"], 'T.v is required, and 1 row(s)'),
  retype(required('String'), 'Integer', ["' '"], [null]),
  retype('String', decimal(2), ["'1.5'", "'+.25'", "'0.30000000000000004'"], [1.5, 0.25, 0.3]),
  ...['1.255', 'NaN', '1e3'].map((text) =>
    retype('String', decimal(2), [`'${text}'`], 'no Decimal with 2 places'),
  ),
  retype(required('String'), 'String', ["'a'"], [null], 'update t set v = null'),
  retype('String', 'Boolean', ["'TRUE'", "'0'"], [true, false]),
  retype('String', 'Boolean', ["'yes'"], 'T.v holds "yes", which is no Boolean'),
  retype('String', 'Date', ["' 2020-03-04'"], ['2020-03-04']),
  ...['03/04/2020', 'today', '2020-02-30'].map((text) => retype('String', 'Date', [`'${text}'`], 'no Date')),
  retype('String', 'DateTime', ["'2020-03-04T13:00:00+01:00'"], [new Date('2020-03-04T12:00Z')]),
  retype('String', 'DateTime', ["'now'"], 'no DateTime'),
  retype('String', 'Email', ["' a@b.example '", "''"], ['a@b.example', null]),
  retype('String', 'Email', ["'nobody'"], 'T.v holds "nobody", which is no Email'),
  retype('String', oneOf('a', 'b'), ["'a'", "''"], ['a', null]),
  retype('String', 'Binary', ["'abc'"], 'no Binary'),
  retype('String', 'Binary', ["''"], [null]),
  retype(oneOf('a', 'b'), oneOf('a'), ["'b'"], 'T.v holds "b", which is no Enum'),
  retype(oneOf(1, 2), oneOf('1', '2'), ['2'], ['2']),
  retype('Integer', 'Boolean', ['0', '1'], [false, true]),
  retype('Integer', 'Boolean', ['2'], 'no Boolean'),
  retype('Integer', 'Date', ['20200304'], 'no Date'),
  retype('Integer', 'String', ['100'], ['100']),
  retype('Boolean', 'Integer', ['true', 'false'], [1, 0]),
  retype('Boolean', 'String', ['true'], ['1']),
  retype('Boolean', 'String', ['true'], ['true'], "update t set v = 'true'"),
  retype(decimal(2), 'Integer', ['10', '0', '100'], [10, 0, 100]),
  retype(decimal(2), 'Integer', ['10.5'], 'no Integer'),
  retype(decimal(2), 'String', ['1.5', '20'], ['1.5', '20']),
  retype(decimal(2), 'String', ['1.5'], ['1.50'], "update t set v = '1.50'"),
  retype(decimal(2), decimal(1), ['1.25'], 'T.v holds 1.25, which is no Decimal with 1 places'),
  retype(decimal(2), decimal(1), ['1.25'], [1.3], 'update t set v = round(v, 1)'),
  retype(decimal(2), decimal(6), ['1.25'], [1.25]),
  retype(decimal(2), decimal(6), ['1000000000'], 'T.v holds 1000000000, which is too large for 6 places'),
  retype('DateTime', 'Date', [NOON], 'no Date'),
  retype('DateTime', 'Date', [NOON], ['2020-03-04'], 'update t set v = substr(v, 1, 10)'),
  retype('DateTime', 'String', [NOON], ['2020-03-04 12:00:00.120']),
  retype('Date', 'DateTime', ["'2020-03-04'"], [new Date('2020-03-04T00:00Z')]),

  ...["''", "'  '", "'\t\n\u00a0'", 'null'].map((blank) =>
    change(
      `required, with ${JSON.stringify(blank)}`,
      withV('String'),
      withV(required('String')),
      rowsOf(["'a'", blank]),
      'T.v is required, and 1 row(s)',
    ),
  ),
  change(
    'required already, with blank text',
    withV(required('String')),
    withV(required('String'), { indexes: [['v']] }),
    rowsOf(["''"]),
    [''],
  ),
  change(
    'a new required member',
    withV('String'),
    plus(required('Date')),
    rowsOf(["'a'"]),
    'A migration or a default',
  ),
  change(
    'a new required member with a default',
    withV('String'),
    plus({ ...required('Integer'), default: 1 }),
    rowsOf(["'a'"]),
    ['a'],
  ),
  change(
    'a new member that a migration fills badly',
    withV('String'),
    plus({ type: 'Email' }),
    rowsOf(["'a'"]),
    'T.w holds "a"',
    ({ execute }) => execute('update t set w = v'),
  ),
  ...['T.v', 'T'].map((name) =>
    change(
      `${name} is discarded and used again`,
      withV('String'),
      withV('String'),
      rowsOf(["'a'"]),
      `discards ${name}, and the module still has one`,
      ({ discard }) => discard(name),
    ),
  ),
  change('a member is removed unasked', pair(), withV('String'), "(1, 'a', 1)", "discard('T.w')", nothing),
  change(
    'keys collide in a new type',
    keyed('String'),
    keyed('Integer'),
    "('1', 'a'), ('01', 'b')",
    'several rows of T would have the key 1',
    nothing,
  ),
  change(
    'keys collide when trimmed',
    keyed('String'),
    keyed('Email'),
    "('a@b.example', 'a'), (' a@b.example', 'b')",
    'would have the key "a@b.example"',
    nothing,
  ),
  change(
    'keys get a new type',
    keyed('String'),
    keyed('Integer'),
    "('2', 'a'), ('01', 'b')",
    ['b', 'a'],
    nothing,
  ),
  change(
    'a key loses a member',
    withV({ type: 'String', key: true }),
    withV('String'),
    "(1, 'a'), (1, 'b')",
    'would have the key 1',
    nothing,
  ),
  change(
    'a key gains a member with no value',
    withV('String'),
    withV({ type: 'String', key: true }),
    '(1, null)',
    'T.v is required',
    nothing,
  ),
  change(
    'a new reference is broken',
    withV('Integer'),
    withV({ type: 'Integer', references: 'T' }),
    '(1, 9)',
    '',
  ),

  change(
    'a new unique list is broken',
    pair(),
    pair({ unique: [['v', 'w']] }),
    "(1, 'a', 5), (2, 'a', 5)",
    'T has to be unique by v, w, and several rows have "a", 5',
  ),
  change(
    'nulls never collide',
    pair(),
    pair({ unique: [['v', 'w']] }),
    "(1, 'a', null), (2, 'a', null), (3, 'A', 1), (4, 'a', 1)",
    ['a', 'a', 'A', 'a'],
  ),
  change(
    'a unique list gets shorter',
    pair({ unique: [['v', 'w']] }),
    pair(UNIQUE),
    "(1, 'a', 1), (2, 'a', 2)",
    'unique by v,',
  ),
  change(
    'a migration removes duplicates',
    withV('String'),
    withV('String', UNIQUE),
    rowsOf(["'a'", "'a'"]),
    ['a'],
    ({ execute }) => execute('delete from t where id = 2'),
  ),
  change(
    "a new unique member's default",
    withV('String'),
    plus({ type: 'Boolean', default: true }, { unique: [['w']] }),
    rowsOf(["'a'", "'b'"]),
    'unique by w, and several rows have true',
  ),
  change(
    'unique values collide in a new type',
    withV('String', UNIQUE),
    withV('Integer', UNIQUE),
    rowsOf(["'1'", "'01'"]),
    'several rows have 1',
    nothing,
  ),
  change(
    'unique times',
    withV('DateTime'),
    withV('DateTime', UNIQUE),
    rowsOf([NOON, NOON]),
    'several rows have 2020-03-04T12:00:00.120Z',
  ),
];

export function moduleOf(version, { id = 'Integer', members, ...more }) {
  const object = {
    name: 'T',
    table: 't',
    members: [{ name: 'id', type: id, key: true }, ...members],
    sync: {},
  };
  return { code: 'M', version, objects: [{ ...object, ...more }] };
}
