/** A select's menu swallows the end of its tap. */
const LONGEST_TAP_MS = 700;

let waiting: Set<() => void> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function finish(): void {
  const changes = waiting ?? [];
  waiting = undefined;
  clearTimeout(timer);
  for (const change of changes) change();
}

function begin(): void {
  waiting ??= new Set();
  clearTimeout(timer);
  timer = setTimeout(finish, LONGEST_TAP_MS);
}

export function watchTaps(): void {
  addEventListener('mousedown', begin, true);
  addEventListener('click', finish, true);
}

/**
 * Runs `change` now or, during a tap, once that has found its target. A field loses the focus as a tap begins.
 * A message that came or went at that moment would move the button from under the finger.
 */
export function afterTap(change: () => void): void {
  if (waiting) waiting.add(change);
  else change();
}
