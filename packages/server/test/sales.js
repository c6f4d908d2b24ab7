const key = (name, type = 'String') => ({ name, type, key: true });

/** Customers belong to reps. Orders follow their customers, and visits are scoped through theirs. */
export const SALES = {
  code: 'Sales',
  version: 1,
  objects: [
    {
      name: 'Product',
      table: 'products',
      members: [
        key('id', 'Integer'),
        { name: 'name', type: 'String' },
        { name: 'cost', type: 'Decimal', scale: 2 },
      ],
      sync: { direction: 'down' },
    },
    {
      name: 'Customer',
      table: 'customers',
      members: [
        key('number'),
        { name: 'title', column: 'company', type: 'String', required: true, maxLength: 40 },
        { name: 'city', type: 'String' },
        { name: 'repId', column: 'rep', type: 'Integer' },
      ],
      search: ['title'],
      sync: { scope: '[repId] = :repId' },
    },
    {
      name: 'Order',
      table: 'orders',
      members: [
        key('id'),
        {
          name: 'customerNumber',
          column: 'customer',
          type: 'String',
          required: true,
          references: 'Customer',
        },
        { name: 'note', type: 'String' },
        { name: 'freight', type: 'Decimal', scale: 2 },
      ],
      children: [{ name: 'lines', object: 'Line', by: ['orderId'] }],
      sync: { follows: 'customerNumber' },
    },
    {
      name: 'Line',
      table: 'lines',
      members: [
        { ...key('orderId'), column: 'order_id' },
        key('position', 'Integer'),
        { name: 'productId', column: 'product', type: 'Integer', references: 'Product' },
        { name: 'quantity', type: 'Integer', required: true, min: 1, default: 1 },
      ],
    },
    {
      name: 'Visit',
      table: 'visits',
      members: [
        key('id'),
        { name: 'customerNumber', column: 'customer', type: 'String', references: 'Customer' },
        { name: 'note', type: 'String' },
        { name: 'mood', type: 'String' },
      ],
      sync: { scope: '[customerNumber.repId] = :repId', conflict: 'server' },
    },
    {
      name: 'Sample',
      table: 'samples',
      members: [
        { ...key('id'), default: 'uuid' },
        { name: 'text', type: 'String' },
        { name: 'email', type: 'Email' },
        { name: 'count', type: 'Integer' },
        { name: 'price', type: 'Decimal', scale: 2 },
        { name: 'ratio', type: 'Decimal' },
        { name: 'flag', type: 'Boolean' },
        { name: 'at', type: 'DateTime' },
        { name: 'day', type: 'Date' },
        { name: 'state', type: 'Enum', values: ['open', "it's shut"] },
        { name: 'bytes', type: 'Binary' },
      ],
      search: ['text'],
      sync: { conflict: 'device' },
    },
    {
      name: 'Report',
      table: 'reports',
      members: [key('id'), { name: 'text', type: 'String' }],
      sync: { direction: 'up' },
    },
    {
      name: 'Memo',
      table: 'memos',
      members: [key('id'), { name: 'text', type: 'String' }],
      search: ['text'],
    },
    {
      name: 'Invoice',
      table: 'invoices',
      members: [key('id', 'Integer'), { name: 'repId', column: 'rep', type: 'Integer' }],
      sync: { scope: '[repId] = :repId', remote: true },
    },
  ],
};

export const SEED = `
  insert into products values (1, 'Tea', 1.5), (2, 'Jam', 2);
  insert into customers values ('A', 'Alder', 'Ulm', 4), ('B', 'Birch', 'Bonn', 4), ('SECRET', 'Cedar', 'Kiel', 5);
  insert into orders values ('A1', 'A', null, 10), ('SECRET1', 'SECRET', null, 20);
  insert into lines values ('A1', 1, 1, 2), ('A1', 2, 2, 3), ('SECRET1', 1, 1, 4);
  insert into visits values ('VA', 'A', null, null), ('VSECRET', 'SECRET', null, null);
  insert into invoices values (1, 4), (2, 5)`;

/** A later version of the module. `change` gets its objects by name. */
export function salesAt(version, change) {
  const module = { ...structuredClone(SALES), version };
  change(Object.fromEntries(module.objects.map((object) => [object.name, object])), module);
  return module;
}
