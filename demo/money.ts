import Big from 'big.js';
import type { OrderLine } from './generated/Tour.ts';

const euros = new Intl.NumberFormat(undefined, { style: 'currency', currency: 'EUR' });

/** A quantity that is still being typed may not be a number, and counts as none. */
export function totalOf(lines: Iterable<OrderLine>): string {
  let total = new Big(0);
  for (const { price, quantity } of lines)
    if (Number.isInteger(quantity)) total = total.plus(new Big(price).times(quantity));
  return euros.format(total.toNumber());
}
