import { figure, printTable, printTargets, type Target } from '../report.ts';

export interface Contender {
  readonly id: string;
  readonly title: string;
  readonly script: string;
}

export const CONTENDERS: readonly Contender[] = [
  { id: 'pedlar', title: 'Pedlar', script: 'pedlar' },
  { id: 'waidb', title: 'wa-sqlite IndexedDB', script: 'wa-sqlite' },
  { id: 'wapool', title: 'wa-sqlite OPFS pool', script: 'wa-sqlite' },
  { id: 'wacoop', title: 'wa-sqlite OPFS coop', script: 'wa-sqlite' },
  { id: 'waahead', title: 'wa-sqlite OPFS write-ahead', script: 'wa-sqlite' },
  { id: 'sqljs', title: 'sql.js, whole file', script: 'sqljs' },
  { id: 'dexie', title: 'Dexie', script: 'dexie' },
  { id: 'bare', title: 'Bare put', script: 'bare' },
];

/** The median of a contender's samples, or another percentile. NaN if there are none. */
export type Results = (id: string, work: string, share?: number) => number;

const WORKS: [title: string, work: string, share?: number][] = [
  ['One durable update', 'update'],
  ['The same, 99th percentile', 'update', 0.99],
  ['Load all rows', 'load'],
  ['1,000 fetches by key', 'fetch'],
  ['The same keys in one `bulkGet`', 'fetchMany'],
  ['10,000 rows as objects', 'range'],
  ["`like '%…%'`, first 25 sorted", 'like'],
  ['`search`, first 25 sorted', 'search'],
  ['Open to first row', 'open'],
  ['The same, from page load', 'pageLoad'],
  ['Longest task during a snapshot', 'snapshot'],
  ['Database, MB', 'size'],
  ['Memory above an empty runtime, MB', 'memory'],
];

function targetsOf(of: Results): Target[] {
  const gain = (peer: string, work: string): number => of(peer, work) / of('pedlar', work);
  return [
    { what: 'Update: Pedlar ÷ bare put', value: 1 / gain('bare', 'update'), atMost: 1.5 },
    { what: 'Update: Dexie ÷ Pedlar', value: gain('dexie', 'update'), atLeast: 1 },
    { what: 'Load: Dexie ÷ Pedlar', value: gain('dexie', 'load'), atLeast: 10 },
    { what: 'Load: wa-sqlite IndexedDB ÷ Pedlar', value: gain('waidb', 'load'), atLeast: 2 },
    { what: 'Fetches: Dexie ÷ Pedlar', value: gain('dexie', 'fetch'), atLeast: 20 },
    { what: '10,000 rows: Dexie ÷ Pedlar', value: gain('dexie', 'range'), atLeast: 4 },
    { what: "10,000 rows: sql.js's `getAsObject` ÷ Pedlar", value: gain('sqljs', 'range'), atLeast: 1 },
    { what: '`like`: Dexie ÷ Pedlar', value: gain('dexie', 'like'), atLeast: 50 },
    {
      what: "Pedlar's `like` ÷ its `search`",
      value: of('pedlar', 'like') / of('pedlar', 'search'),
      atLeast: 5,
    },
    { what: 'Open: Pedlar ÷ a bare snapshot into sql.js', value: 1 / gain('snapshot', 'open'), atMost: 1.3 },
    { what: 'Longest task during a snapshot, ms', value: of('pedlar', 'snapshot'), atMost: 50 },
    { what: 'Memory ÷ database', value: of('pedlar', 'memory') / of('pedlar', 'size'), atMost: 1.5 },
  ];
}

export function printResults(all: ReadonlyMap<number, Results>, contenders: readonly Contender[]): void {
  const [first] = all.values();
  for (const [rows, of] of all) {
    const title = `${rows.toLocaleString('en')} rows`;
    const lines = WORKS.map(([name, work, share]) => [
      name,
      ...contenders.map(({ id }) => figure(of(id, work, share))),
    ]);
    lines.push(["Plain sql.js opening Pedlar's file", figure(of('snapshot', 'open'))]);
    printTable(`${title}, in ms`, ['', ...contenders.map((contender) => contender.title)], lines);

    const overBare = (results: Results): number => results('pedlar', 'update') / results('bare', 'update');
    const growth = {
      what: 'Update ÷ bare put: here ÷ at the first size',
      value: overBare(of) / overBare(first!),
      atMost: 1.3,
    };
    printTargets(`${title}, against the targets`, of === first ? targetsOf(of) : [growth, ...targetsOf(of)]);
  }
}
