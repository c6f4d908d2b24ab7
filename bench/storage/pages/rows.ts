export interface Row {
  id: string;
  title: string;
  city: string;
  note: string;
  price: number;
  created: Date;
}

/** A row as an object of a module. */
export const ITEM = {
  name: 'Item',
  table: 'items',
  members: [
    { name: 'id', type: 'String', key: true },
    { name: 'title', type: 'String', required: true },
    { name: 'city', type: 'String' },
    { name: 'note', type: 'String' },
    { name: 'price', type: 'Decimal', scale: 2 },
    { name: 'created', type: 'DateTime' },
  ],
  search: ['title'],
};

const SYLLABLES = 'al ber cor dün el fa gor hé is ju kan lo mü nor os pa ri sol tan ur vi wen'.split(' ');
const TRADES = ['Bakery', 'Café', 'Deli', 'Market', 'Trading', 'Wholesale'];

/** One title in 2,000 has this word, so that `like` and `search` find the same rows. */
export const RARE_WORD = 'zephyr';

export const keyOf = (index: number): string => `C${String(index).padStart(8, '0')}`;

/** The same number for the same input, scattered. */
export function scatter(index: number): number {
  const mixed = Math.imul(index ^ (index >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 4;
}

function word(seed: number): string {
  const [first, ...rest] = [1, 22, 484]
    .map((place) => SYLLABLES[Math.floor(scatter(seed) / place) % SYLLABLES.length]!)
    .join('');
  return first!.toUpperCase() + rest.join('');
}

export function rowAt(index: number): Row {
  return {
    id: keyOf(index),
    title: `${word(index)} ${index % 2000 === 7 ? 'Zephyr' : word(index + 7e6)} ${TRADES[index % TRADES.length]}`,
    city: word(index % 300),
    note: `Visit ${index}: deliveries go to the side door before nine; ask for the manager about the spring range.`,
    price: (scatter(index) % 100_000) / 100,
    created: new Date(1_700_000_000_000 + index * 60_000),
  };
}
