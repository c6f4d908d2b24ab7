export { checkOptions, invalidArgument, isRecord } from './arguments.ts';
export { fromBase64, toBase64 } from './base64.ts';
export { computedDefault } from './check-member.ts';
export { checkModule } from './check-module.ts';
export { parseTime, timestampNow } from './clock-times.ts';
export { formatInstant, isDay, isStorableInstant, readInstant } from './dates.ts';
export { addDifference, roundDecimal } from './decimal.ts';
export {
  differenceOf,
  isSameDefinition,
  type ModuleDifference,
  narrowingOf,
  type ObjectDifference,
} from './difference.ts';
export { asPedlarError, type ErrorCode, type Fault, listFaults, messageOf, PedlarError } from './errors.ts';
export { canonicalJson, copyJson, parseJson } from './json.ts';
export { andThen, isThenable, type MaybePromise, run, settled, type Steps, Turns } from './maybe-promise.ts';
export {
  checkSideBySide,
  describeModule,
  type MemberMeta,
  type ModuleMeta,
  type ObjectMeta,
} from './meta.ts';
export type { MemberFile, ModuleFile, ObjectFile } from './module-file.ts';
export { moduleShape } from './module-shape.ts';
export { quoteName } from './quote.ts';
export {
  inReferenceOrder,
  keysOf,
  lentKeyOf,
  type Link,
  linksOf,
  linkThrough,
  membersNamed,
  objectNamed,
  rootOf,
  uniqueListsOf,
} from './relations.ts';
export { isReservedMember, sqlNameFault } from './reserved-names.ts';
export {
  DIGRAPHS,
  FOLDING_RULES,
  foldForSearch,
  foldRow,
  INVISIBLE,
  searchableText,
  spellingsOf,
  VARIANTS,
} from './search/fold.ts';
export { matchAnywhere, parseSearch, type SearchKey } from './search/parse.ts';
export { LETTERS, LONGEST_PREFIX, OUTSIDE_RUNS, RUN, WORD } from './search/words.ts';
export { isStorableText } from './text.ts';
export { uuid } from './uuid.ts';
export { convertValue, type EnumValue, type TypeName, type TypeOptions } from './value-types.ts';
export { show, suggest } from './wording.ts';
