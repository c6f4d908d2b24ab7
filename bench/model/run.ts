import { createRequire } from 'node:module';
import { commonRules, DataType, EditableChildModel, EditableRootCollection, Property } from 'pedlar/model';
import { median, timed } from '../measure.ts';
import { figure, printTable, printTargets } from '../report.ts';

const MEMBERS = [
  ['id', 'Integer'],
  ['product', 'Text'],
  ['note', 'Text'],
  ['quantity', 'Integer'],
  ['price', 'Decimal'],
  ['discount', 'Decimal'],
  ['isFree', 'Boolean'],
  ['due', 'DateTime'],
] as const;

interface List {
  readonly count: number;
  at(index: number): Record<string, unknown> | undefined;
  isValid(): boolean;
}
type ListClass = { fetch(count: number): Promise<List> };

const ROWS = Array.from({ length: 100_000 }, (_, id) => ({
  id: id + 1,
  product: `Product ${id}`,
  note: 'Handle with care',
  quantity: 1 + (id % 9),
  price: (100 + (id % 5000)) / 100,
  discount: 0.05,
  isFree: id % 7 === 0,
  due: new Date(1_700_000_000_000 + id),
}));
const rowsOf = (count: number): object[] => ROWS.slice(0, count);

function defineLines(onRule?: () => void): ListClass {
  const properties = MEMBERS.map(([name, type]): Property => new Property(name, DataType[type]));
  const [product, quantity, price] = [properties[1]!, properties[3]!, properties[4]!];
  const { required, maxLength, minValue, custom } = commonRules;
  const rules = [
    required(product),
    maxLength(product, 40),
    required(quantity),
    minValue(quantity, 1),
    minValue(price, 0),
  ];
  const itemType = EditableChildModel({
    name: 'Line',
    properties,
    rules: onRule ? [...rules, custom(quantity, onRule)] : rules,
  });
  return EditableRootCollection({
    name: 'Lines',
    itemType,
    dao: { fetch: async (_: unknown, count: number) => rowsOf(count) },
  }) as ListClass;
}

async function loadAndValidate(Lines: ListClass, count: number): Promise<void> {
  const lines = await Lines.fetch(count);
  if (lines.count !== count || !lines.isValid()) throw new Error('The lines did not load whole and valid.');
}

export async function benchModel(): Promise<void> {
  const Lines = defineLines();
  const definePeer = createRequire(import.meta.url)('./peer.cjs') as (...parts: unknown[]) => ListClass;
  const works: Record<string, () => unknown> = {
    // Each of its children adds rules to the class for good, so it gets a new class each time. Validating is left out,
    // in its favour: that is quadratic too, and takes far longer.
    'business-objects, 1,000, load only': async () => {
      if ((await definePeer(MEMBERS, rowsOf).fetch(1000)).count !== 1000)
        throw new Error('The peer did not load whole.');
    },
    'Pedlar, 1,000': () => loadAndValidate(Lines, 1000),
    'Pedlar, 10,000': () => loadAndValidate(Lines, 10_000),
    'Pedlar, 100,000': () => loadAndValidate(Lines, 100_000),
    ...Object.fromEntries(
      [1000, 10_000, 100_000].map((count) => [
        `Copying plain objects, ${count.toLocaleString('en')}`,
        () => ROWS.slice(0, count).map((row) => ({ ...row, due: new Date(row.due) })),
      ]),
    ),
  };
  const samples = new Map(Object.keys(works).map((name) => [name, [] as number[]]));
  for (let round = 0; round < 7; round++)
    for (const [name, work] of Object.entries(works)) samples.get(name)!.push((await timed(work)).ms);
  const of = (name: string): number => median(samples.get(name)!);

  let ruleRuns = 0;
  const lines = await defineLines(() => void ruleRuns++).fetch(10_000);
  lines.isValid();
  ruleRuns = 0;
  lines.at(5000)!.quantity = 77;
  lines.isValid();

  console.log(`\nNode ${process.versions.node}`);
  printTable(
    'Load and validate editable children of 8 properties',
    ['', 'ms'],
    [...samples.keys()].map((name) => [name, figure(of(name))]),
  );
  printTargets('Models, against the targets', [
    {
      what: '1,000 children: business-objects ÷ Pedlar',
      value: of('business-objects, 1,000, load only') / of('Pedlar, 1,000'),
      atLeast: 100,
    },
    { what: '100,000 children ÷ 10,000', value: of('Pedlar, 100,000') / of('Pedlar, 10,000'), atMost: 12 },
    { what: 'Children revalidated after editing one of 10,000', value: ruleRuns, atMost: 1 },
  ]);
}
