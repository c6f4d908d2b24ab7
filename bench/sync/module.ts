import { ITEM } from '../storage/pages/rows.ts';

const key = (name: string, type: string): { name: string; type: string; key: boolean } => ({
  name,
  type,
  key: true,
});

/** The storage benchmark's items for everyone, and orders with lines for each rep. */
export const MODULE = {
  code: 'Bench',
  version: 1,
  objects: [
    { ...ITEM, sync: { direction: 'down' } },
    {
      name: 'Order',
      table: 'orders',
      members: [
        key('id', 'String'),
        { name: 'rep', type: 'Integer', required: true },
        { name: 'note', type: 'String', maxLength: 200 },
        { name: 'placed', type: 'DateTime' },
      ],
      children: [{ name: 'lines', object: 'Line', by: ['parent'] }],
      sync: { scope: '[rep] = :rep' },
    },
    {
      name: 'Line',
      table: 'lines',
      members: [
        key('parent', 'String'),
        key('position', 'Integer'),
        { name: 'quantity', type: 'Integer', required: true, min: 1 },
        { name: 'price', type: 'Decimal', scale: 2 },
      ],
    },
  ],
};
