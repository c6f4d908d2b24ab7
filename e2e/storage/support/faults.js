// Makes the browser's real IndexedDB fail on cue.

const OPERATIONS = [
  [IDBDatabase.prototype, ['transaction']],
  [IDBTransaction.prototype, ['commit']],
  [IDBObjectStore.prototype, ['add', 'put', 'get', 'getAll', 'getAllKeys', 'count', 'delete']],
];

/** Puts `intercept(proceed, name, target, args)` around every operation, until the function that it gives is called. */
export function interceptIndexedDb(intercept) {
  const originals = OPERATIONS.flatMap(([prototype, names]) =>
    names.map((name) => [prototype, name, prototype[name]]),
  );
  for (const [prototype, name, original] of originals) {
    prototype[name] = function (...args) {
      return intercept(() => original.apply(this, args), name, this, args);
    };
  }
  return () => originals.forEach(([prototype, name, original]) => (prototype[name] = original));
}

const lost = () => new DOMException('Connection to Indexed Database server lost', 'UnknownError');

function raise(error) {
  throw error;
}

/** What can befall the chosen operation. */
export const FAULTS = {
  refused: () => raise(new DOMException('No room', 'QuotaExceededError')),
  lost: () => raise(lost()),
  /** This one and all after it. */
  outage: () => raise(lost()),
  aborted(proceed, name, target) {
    if (name === 'commit') return target.abort();
    const result = proceed();
    (target.transaction instanceof IDBTransaction ? target.transaction : result).abort();
    return result;
  },
  /** It is carried out, a commit too, and yet reported as failed. */
  unanswered(proceed) {
    proceed()?.addEventListener('error', (event) => event.preventDefault());
    throw lost();
  },
};

/** Runs `work` with the Nth operation failing, and tells whether there were that many. */
export async function withFault(kind, n, work) {
  let count = 0;
  const restore = interceptIndexedDb((proceed, ...rest) =>
    ++count === n || (kind === 'outage' && count > n) ? FAULTS[kind](proceed, ...rest) : proceed(),
  );
  try {
    return { result: await work(), wasHit: count >= n };
  } finally {
    restore();
  }
}
