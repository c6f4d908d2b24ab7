import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../../../scripts/paths.ts';
import { mustNotCompile, project } from './project.js';

const TOUR = readFileSync(fromRoot('demo/tour.module.json'), 'utf8');
const generate = (app) => app.pedlar('generate', '--module', 'module.json', '--out', '.');

test('right use of the generated types compiles, and each wrong use does not', () => {
  const app = project({
    'module.json': TOUR,
    'main.ts': `
      import { sql, start } from 'pedlar';
      import { Customer, Tour } from './Tour.js';
      const ma = await start({ name: 'a', modules: [Tour] });
      const { Order, OrderLine } = ma.bo.Tour;
      const customer: Customer | undefined = $ma.bo.Tour.Customer.fetch('a');
      const order = await new Order({ customerId: 'a', lines: [{ quantity: 1 }, new OrderLine()] }).add();
      const numbers: number[] = [order.lines.createItem().quantity, OrderLine.sum('price'), Order.live()()[0].lines.count];
      const found: Customer[] = await Customer.fetchAll(sql\`1\`, '', 5, (items) => items[0].title.trim());
      await OrderLine.fetch('a', 'b', (line) => line?.price.toFixed(), (error) => error.code);
      await Customer.addAll([{ title: 'a' }, new Customer()]);
      await ma.db.transaction((tx) => tx.update(order));
      ${mustNotCompile(
        'order.dya;',
        'order.day = 5;',
        'order.lines = order.lines;',
        'order.lines.createItem({ quantity: "1" });',
        'customer!.city.trim();',
        'new Customer({ titel: "a" });',
        'Customer.addAll([{ title: 5 }]);',
        'Customer.fetch(5);',
        'OrderLine.fetch("a");',
        'OrderLine.sum("orderId");',
        'ma.bo.Tour.Custmer;',
        'ma.bo.Other;',
      )}`,
  });
  expect(generate(app)).toEqual({
    status: 0,
    output: 'Wrote Tour.ts\nWrote Tour.base.ts\nWrote Tour.custom.ts\n',
  });
  expect(app.compile()).toEqual({ status: 0, output: '' });
  expect(app.read('Tour.base.ts')).toBe(readFileSync(fromRoot('demo/generated/Tour.base.ts'), 'utf8'));
});

test('names that mean something in TypeScript still compile, and odd text survives', () => {
  const members = [
    { name: 'class', type: 'String', key: true, default: '*/ it\'s \\ "x"\n' },
    { name: 'at', type: 'DateTime' },
    { name: 'kind', type: 'Enum', values: ["a'", 'b\\'] },
  ];
  const objects = ['Date', 'default', 'Item', 'ItemValues', 'Query', 'pedlar'].map((name) => ({
    name,
    members,
  }));
  const app = project({
    'module.json': { code: 'Item', version: 1, objects },
    'main.ts': `import './Item.js';
      const at: Date | null = new $ma.bo.Item.Date({ kind: 'b\\\\' }).at;
      new $ma.bo.Item.default({ kind: "a'" }).class.trim();`,
  });
  expect(generate(app).status).toBe(0);
  expect(app.compile()).toEqual({ status: 0, output: '' });
  const [, definition] = /ModuleFile = ([^]*?\n\});/.exec(app.read('Item.base.ts'));
  expect(new Function(`return ${definition}`)().objects).toEqual(objects);
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TOUR}`)],
  ['UTF-16', Buffer.from(`\ufeff${TOUR}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(TOUR, 'utf16le').swap16()],
])('reads a module file with %s', (_, bytes) => {
  const app = project({ 'module.json': bytes });
  generate(app);
  expect(app.read('Tour.base.ts')).toBe(readFileSync(fromRoot('demo/generated/Tour.base.ts'), 'utf8'));
});

test.each([
  ['{\n "code": "A",\n}', 'module.json:3:1 is not valid JSON'],
  ['{"code": "A", "code": "B"}', 'the key "code" is repeated'],
  [Buffer.from('{"code": "Ä"}', 'latin1'), 'Save it as UTF-8'],
  ['{"code": "A"}', '$.version: Is missing.\n  $.objects: Is missing.'],
])('refuses %s, and says why', (content, message) => {
  expect(generate(project({ 'module.json': content }))).toEqual({
    status: 1,
    output: expect.stringContaining(message),
  });
});

test("leaves a file of the user's alone, and explains a wrong command line", () => {
  const app = project({ 'module.json': TOUR, 'Tour.ts': 'mine' });
  expect(generate(app)).toEqual({ status: 1, output: expect.stringContaining('left alone') });
  expect(app.read('Tour.ts')).toBe('mine');
  expect(app.pedlar('generate', '--out', '.')).toEqual({
    status: 2,
    output: expect.stringContaining('--module'),
  });
});

test('the custom file extends a class, for its parents too, and generating again leaves it alone', () => {
  const custom = `
    import type { Properties } from 'pedlar';
    import { commonRules, type Rule } from 'pedlar/model';
    import * as base from './Tour.base.js';
    export * from './Tour.base.js';
    export class OrderLine extends base.OrderLine {
      static rules({ quantity }: Properties<base.OrderLineValues>): Rule[] { return [commonRules.maxValue(quantity, 99)]; }
      get amount(): number { return this.quantity * this.price; }
    }`;
  const main = `
    import { Order } from './Tour.js';
    const amounts: number[] = [new Order().lines.createItem().amount, $ma.bo.Tour.OrderLine.fetchAll()[0].amount];`;
  const app = project({ 'module.json': TOUR, 'Tour.custom.ts': custom, 'main.ts': main });
  generate(app);
  expect([app.read('Tour.custom.ts'), app.compile()]).toEqual([custom, { status: 0, output: '' }]);
});
