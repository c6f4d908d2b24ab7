// What the server shares with devices: the tokenizer, a device's tables, and the rules of upgrades. None of it needs a browser.
export { findMember } from './sql/expression.ts';
export { invalidExpression, isBlank, type Token, tokenize } from './sql/tokenizer.ts';
export { createIndexesSql, createSortIndexesSql, createTableSql, isNotNull } from './tables/definition.ts';
export { FOLDED_SPECIALLY, sortsFolded } from './tables/folding.ts';
export { rangeOf } from './tables/limit.ts';
export { createSearchSql } from './tables/search.ts';
export { SEARCH_FORMAT, type SearchFormat, SQL_FUNCTIONS } from './tables/sql-functions.ts';
export {
  checkDiscarded,
  checkIsNewer,
  migrationsBetween,
  stepsBetween,
  upgradeRefused,
} from './upgrade/data-loss-checks.ts';
export { restingName } from './upgrade/renames.ts';
export { digitChecks, keyCheck, requiredCheck, type RowCheck, uniqueChecks } from './upgrade/row-checks.ts';
export { fitJson, fitValue } from './upgrade/value-checks.ts';
