const RESERVED =
  `await break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/);

/** No class can have these names either: they are types, or the generated code needs them. */
const TAKEN =
  `any arguments as bigint boolean eval infer keyof never number object readonly string symbol undefined unique
  unknown Date Iterable Object Uint8Array pedlar definition classes custom`.split(/\s+/);

/** The label of a tuple's element. */
export function label(wanted: string): string {
  return RESERVED.includes(wanted) ? `${wanted}_` : wanted;
}

/** Hands out identifiers that clash with nothing, by adding `_` where one would. */
export function identifiers(): (wanted: string) => string {
  const taken = new Set([...RESERVED, ...TAKEN]);
  return (wanted) => {
    let name = wanted;
    while (taken.has(name)) name += '_';
    taken.add(name);
    return name;
  };
}
