// Guesses from the source of triggers which columns they write. A wrong guess shows in the notes, and can be edited.

const nameSql = (name: string): string => {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return `(?:"${escaped}"|${escaped}(?![\\w$]))`;
};

const withoutComments = (source: string): string => source.replace(/--[^\n]*|\/\*[^]*?\*\//g, ' ');

/** `sets` means that they ignore what the writer gave. `adjusts` means that they read that too. */
export function triggerEffectOn(
  column: string,
  beforeTriggers: readonly string[],
): 'sets' | 'adjusts' | undefined {
  const source = withoutComments(beforeTriggers.join(';'));
  const field = `new\\s*\\.\\s*${nameSql(column)}`;
  const assignment = `(?:^|;|\\b(?:begin|then|else|loop))\\s*${field}\\s*:?=|\\binto\\s+(?:strict\\s+)?(?:new\\.\\S+,\\s*)*${field}`;
  const count = (pattern: string): number => source.match(new RegExp(pattern, 'gi'))?.length ?? 0;
  const writes = count(assignment);
  if (writes === 0) return undefined;
  return count(`\\b${field}`) > writes ? 'adjusts' : 'sets';
}

/** Whether some trigger keeps the column as a total: by a query, or by adding to it. */
export function isKeptAsTotal(table: string, column: string, triggers: readonly string[]): boolean {
  const update = `\\bupdate\\s+(?:only\\s+)?(?:\\S+\\.)?${nameSql(table)}(?:\\s+as)?(?:\\s+\\w+)?\\s+set\\s+(?:[^;]*?,\\s*)?`;
  const total = `(?:coalesce\\s*\\(\\s*)?(?:\\(\\s*select\\b[^;]*?\\b(?:sum|count)\\s*\\(|(?:\\w+\\.)?${nameSql(column)}\\s*[-+])`;
  const pattern = new RegExp(`${update}${nameSql(column)}\\s*=\\s*${total}`, 'i');
  return triggers.some((source) => pattern.test(withoutComments(source)));
}
