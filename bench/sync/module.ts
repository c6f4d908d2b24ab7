import type { MemberFile } from '../../packages/schema/src/index.ts';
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

const member = (name: string, type: string, references?: string): MemberFile => ({
  name,
  type,
  ...(references && { references }),
});

/** It has a scope by column, one by `follows`, and one by an assignment table. */
export const FLEET_MODULE = {
  ...MODULE,
  objects: [
    ...MODULE.objects,
    {
      name: 'Customer',
      table: 'customers',
      members: [key('id', 'Integer'), member('rep', 'Integer')],
      sync: { scope: '[rep] = :rep' },
    },
    {
      name: 'Visit',
      table: 'visits',
      members: [key('id', 'String'), member('customer', 'Integer', 'Customer')],
      sync: { follows: 'customer' },
    },
    { name: 'Assignment', table: 'assignments', members: [key('site', 'Integer'), key('rep', 'Integer')] },
    {
      name: 'Job',
      table: 'jobs',
      members: [key('id', 'String'), member('site', 'Integer')],
      sync: { scope: '[site] in (select [site] from Assignment where [rep] = :rep)' },
    },
  ],
};
