import { messageOf, type ModuleDifference, type ModuleMeta, PedlarError } from '@pedlar/schema';

// Devices and the server alike lose data in an upgrade only where a migration says so.

/** For a module that differs from the stored one. `ifOlder` says how to get the newer one. */
export function checkIsNewer(stored: ModuleMeta, meta: ModuleMeta, ifOlder: string): void {
  if (stored.version > meta.version) throw new Error(`the stored version is the newer one. ${ifOlder}`);
  if (stored.version === meta.version)
    throw new Error('it has changed, and its version has not. Raise the version');
}

/** The migrations between two versions, in order. It throws if data is at risk and there is none. `host` is what takes them. */
export function stepsBetween<Step>(
  from: ModuleMeta,
  to: ModuleMeta,
  { risks }: ModuleDifference,
  migrations: Readonly<Record<number, Step>>,
  host: string,
): Step[] {
  const steps = migrationsBetween(from, to, migrations);
  if (risks.length === 0 || steps.length > 0) return steps;
  const list = risks.map(({ subject, description }) => `${subject} ${description}`).join('; ');
  throw new Error(
    `it could lose data (${list}). Give ${host} a function under migrations.${to.code}[${to.version}], or use renamedFrom`,
  );
}

export function migrationsBetween<Step>(
  from: ModuleMeta,
  to: ModuleMeta,
  migrations: Readonly<Record<number, Step>>,
): Step[] {
  // Whole-number keys come in rising order.
  return Object.entries(migrations).flatMap(([version, step]) =>
    +version > from.version && +version <= to.version ? [step] : [],
  );
}

/** The migrations must discard all that is removed, and nothing that stays. */
export function checkDiscarded(difference: ModuleDifference, discarded: ReadonlySet<string>): void {
  checkNotReused(difference, discarded);
  const unasked = difference.risks.filter(
    ({ isRemoval, subject, aliases = [] }) =>
      isRemoval && ![subject, ...aliases].some((name) => discarded.has(name)),
  );
  if (unasked.length > 0)
    throw new Error(
      `no migration lets go of what is removed. Call discard(${unasked.map(({ subject }) => `'${subject}'`).join(', ')}) in one, or use renamedFrom`,
    );
}

/** A database that skips versions would otherwise hand discarded data to a later namesake. */
function checkNotReused({ kept }: ModuleDifference, discarded: ReadonlySet<string>): void {
  const namesakes = kept.flatMap(({ from, to, members }) => [
    ...(from.name === to.name ? [to.name] : []),
    ...members.kept
      .filter((pair) => pair.from.name === pair.to.name)
      .flatMap((pair) => [from, to].map(({ name }) => `${name}.${pair.to.name}`)),
  ]);
  const reused = namesakes.find((name) => discarded.has(name));
  if (reused)
    throw new Error(
      `a migration discards ${reused}, and the module still has one. Give the new one another name and column, or table`,
    );
}

/** Why a module was not installed, or not taken from the version that is stored. */
export function upgradeRefused(
  stored: ModuleMeta | undefined,
  meta: ModuleMeta,
  cause: unknown,
): PedlarError {
  const step = !stored
    ? 'be installed'
    : stored.version === meta.version
      ? `stay at version ${meta.version}`
      : `go from version ${stored.version} to ${meta.version}`;
  const message = `Module ${meta.code} cannot ${step}: ${messageOf(cause).replace(/\.$/, '')}. The data is untouched.`;
  return new PedlarError('UPGRADE_REFUSED', message, { cause });
}
