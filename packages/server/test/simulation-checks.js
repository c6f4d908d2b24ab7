// What must hold once the faults have stopped. `rowsOf` gives each row of a query on the server as one text.
import { expect } from 'vitest';
import { everythingOf, FIRST_STOCK, ON_DEVICE } from './simulated-company.js';

/** A download may take a row away between the read and the write, which is then not acknowledged. */
export const REFUSED_SAVES = [
  'NOT_FOUND',
  'BROKEN_REFERENCE',
  'BROKEN_RULES',
  'DUPLICATE_KEY',
  'INVALID_STATE',
  'DATABASE_TOO_LARGE',
  'OUT_OF_KEYS',
];

export const unless = (codes, work) =>
  Promise.resolve(work).catch((error) => (codes.includes(error.code) ? false : Promise.reject(error)));

export async function checkConverged(rowsOf, devices) {
  for (const [index, device] of devices.entries()) {
    const scope = everythingOf(index);
    expect([device.sync.pending(), device.rows(ON_DEVICE).sort()], device.name).toEqual([
      0,
      (await rowsOf(scope)).sort(),
    ]);
  }
}

/** Each write is stored once, or is shown to its user as a problem or as dismissed. */
export async function checkNothingLost(rowsOf, devices, marks, deleted) {
  const problems = devices.flatMap(({ sync }) => sync.problems());
  const dismissed = devices
    .flatMap(({ sync }) => sync.decisions())
    .filter(({ result }) => result !== 'accepted');
  const changes = [...problems, ...dismissed].flatMap((problem) => problem.changes);
  const listed = changes
    .flatMap(({ values }) => Object.values(values).map(String))
    .filter((value) => /^7\d{5}$/.test(value));
  expect([...(await rowsOf('select mark from stored')), ...listed].sort()).toEqual(marks);
  const kept = await rowsOf('select id from orders');
  const isListed = (id) => changes.some(({ action, key }) => action === 'delete' && key.id === id);
  expect(deleted.filter((id) => kept.includes(id) && !isListed(id))).toEqual([]);

  expect(await rowsOf(`select (sum(stock - ${FIRST_STOCK}) * 100)::int from bins`)).toEqual(
    await rowsOf("select coalesce(sum(split_part(id, ' ', 2)::int), 0) from reports"),
  );
  const refused = problems.filter(({ isKept }) => isKept).map(({ id }) => id);
  const open = await rowsOf("select id from pedlar.refused where state = 'open'");
  expect(open).toEqual(expect.arrayContaining(refused));
  expect(problems.filter(({ isHeld, isKept, kind }) => isHeld || (kind === 'refused' && !isKept))).toEqual(
    [],
  );
}
