import { Customer, Order, Product } from './generated/Tour.ts';

const NAMES = [
  'Alder',
  'Ärmel',
  'Brücke',
  'Céleste',
  'Copper Kettle',
  'Étoile',
  'Fjørd',
  'Juniper',
  'Linden',
  'Mühlbach',
  'Orchard',
  'Willow',
];
const TRADES = ['Bakery', 'Café', 'Deli', 'Market'];
const CITIES = ['Århus', 'Bristol', 'Genève', 'Köln', 'Kraków', 'Málaga', 'München'];
const GOODS = [
  'Almond biscuits',
  'Apricot jam',
  'Black tea',
  'Espresso beans',
  'Forest honey',
  'Olive oil',
  'Rye crackers',
  'Sea salt',
];

/** Fills a new database with an invented company. A database that has products is left alone. */
export async function addSampleData(): Promise<void> {
  if (Product.count() > 0) return;
  await $ma.db.transaction(async (tx) => {
    // Another tab may have been quicker.
    if (Product.count() > 0) return;

    const products = GOODS.map(
      (title, index) =>
        new Product({ code: `P${101 + index}`, title, price: (295 + ((index * 437) % 1300)) / 100 }),
    );
    const customers = NAMES.flatMap((name) => TRADES.map((trade) => `${name} ${trade}`)).map(
      (title, index) =>
        new Customer({
          title,
          city: CITIES[(index * 3) % CITIES.length]!,
          email: `shop${index + 1}@example.com`,
          creditLimit: 500 * (1 + (index % 9)),
        }),
    );
    const orders = customers
      .filter((_, index) => index % 4 === 1)
      .map((customer, index) => {
        const day = new Date(Date.now() - (index + 1) * 2 * 86_400_000).toISOString().slice(0, 10);
        const lines = products
          .filter((_, position) => (position + index) % 3 === 0)
          .map(({ code, price }, position) => ({
            productCode: code,
            price,
            quantity: 2 + ((index * 5 + position * 7) % 11),
          }));
        return new Order({ customerId: customer.id, day, lines });
      });

    for (const item of [...products, ...customers, ...orders]) await tx.add(item);
  });
}
