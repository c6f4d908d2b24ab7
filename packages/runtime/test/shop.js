import { start } from 'pedlar';
import { expect, onTestFinished } from 'vitest';

export const SHOP = {
  code: 'Shop',
  version: 1,
  objects: [
    {
      name: 'Customer',
      table: 'customers',
      members: [
        { name: 'number', column: 'customer_no', type: 'String', key: true },
        { name: 'title', column: 'company', type: 'String', required: true, maxLength: 40 },
        { name: 'city', type: 'String' },
        { name: 'parentNumber', type: 'String', references: 'Customer' },
      ],
      search: ['title', 'city'],
    },
    {
      name: 'Order',
      members: [
        { name: 'id', type: 'Integer', key: true },
        { name: 'customerNumber', type: 'String', references: 'Customer' },
        { name: 'group', type: 'String' },
        { name: 'freight', type: 'Decimal', scale: 2 },
      ],
      indexes: [['group']],
      children: [{ name: 'lines', object: 'Line', by: ['orderId'] }],
    },
    {
      name: 'Line',
      table: 'lines',
      members: [
        { name: 'orderId', type: 'Integer', key: true },
        { name: 'position', type: 'Integer', key: true },
        { name: 'quantity', type: 'Integer', required: true, min: 1, default: 1 },
      ],
      children: [{ name: 'notes', object: 'Note', by: ['orderId', 'position'] }],
    },
    {
      name: 'Note',
      members: [
        { name: 'id', type: 'String', key: true, default: 'uuid' },
        { name: 'orderId', type: 'Integer', required: true },
        { name: 'position', type: 'Integer', required: true },
        { name: 'text', type: 'Text' },
      ],
    },
    {
      name: 'Sample',
      members: [
        { name: 'id', type: 'String', key: true, default: 'uuid' },
        { name: 'text', type: 'String', minLength: 2, pattern: '^[^#]*$' },
        { name: 'email', type: 'Email' },
        { name: 'count', type: 'Integer' },
        { name: 'price', type: 'Decimal', scale: 2 },
        { name: 'ratio', type: 'Decimal' },
        { name: 'flag', type: 'Boolean' },
        { name: 'at', type: 'DateTime', default: 'now' },
        { name: 'day', type: 'Date', default: 'now' },
        { name: 'state', type: 'Enum', values: ['open', "won't"], default: "won't" },
        { name: 'bytes', type: 'Binary' },
      ],
    },
  ],
};

/** Starts an app on a new database. Failures that reach its error handler fail the test, unless it takes them. */
export async function openShop(options = {}) {
  const errors = [];
  const settings = {
    name: crypto.randomUUID(),
    modules: [SHOP],
    onError: (error) => errors.push(error),
    ...options,
  };
  const ma = await start(settings);
  onTestFinished(async () => {
    await ma.close();
    expect(errors).toEqual([]);
  });
  const another = (changes) => openShop({ ...options, name: settings.name, ...changes });
  const reopen = (changes) => ma.close().then(() => another(changes));
  return { ma, db: ma.db, ...ma.bo.Shop, name: settings.name, errors, another, reopen };
}

export const failure = (code, text = '') =>
  expect.objectContaining({ name: 'PedlarError', code, message: expect.stringContaining(text) });

export const titles = (customers) => customers.map(({ title }) => title);

export const customersNamed = (...names) => names.map((title, index) => ({ number: `C${index}`, title }));
