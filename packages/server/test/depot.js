const key = (name, type = 'String') => ({ name, type, key: true });

/** Counters, unique members, and children whose keys do not tell their order. */
export const DEPOT = {
  code: 'Depot',
  version: 1,
  objects: [
    {
      name: 'Item',
      table: 'items',
      members: [
        key('id'),
        { name: 'code', type: 'String' },
        { name: 'shelf', type: 'Integer' },
        { name: 'stock', type: 'Integer', merge: 'add', min: 0 },
        { name: 'litres', type: 'Decimal', scale: 2, merge: 'add' },
        { name: 'plain', type: 'Integer' },
        { name: 'notes', type: 'String' },
      ],
      unique: [['code']],
      sync: {},
    },
    {
      name: 'Trip',
      table: 'trips',
      members: [key('id'), { name: 'repId', column: 'rep', type: 'Integer' }],
      children: [{ name: 'stops', object: 'Stop', by: ['tripId'] }],
      sync: { scope: '[repId] = :repId' },
    },
    {
      name: 'Stop',
      table: 'stops',
      members: [
        { ...key('id'), default: 'uuid' },
        { name: 'tripId', column: 'trip', type: 'String', required: true },
        { name: 'town', type: 'String' },
        { name: 'rank', type: 'Integer' },
      ],
      unique: [['rank', 'tripId']],
    },
  ],
};

export const DEPOT_SEED = `insert into items values
  ('a', 'A', 1, 10, 0.3, 10, null), ('b', 'B', 2, 10, 0, 10, null), ('c', 'C', 3, null, null, 10, null)`;

/** The options of `serve`. `change` gets the objects by name. */
export function depot(change = () => {}, version = 1) {
  const module = { ...structuredClone(DEPOT), version };
  change(Object.fromEntries(module.objects.map((object) => [object.name, object])));
  return { modules: [module], seed: DEPOT_SEED };
}
