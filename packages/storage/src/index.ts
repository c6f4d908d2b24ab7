export { Database } from './database.ts';
export { EVERYTHING } from './sqlite/footprint.ts';
export type { TextFunction } from './sqlite/functions.ts';
export { quoteName } from './sqlite/quote.ts';
export type { Row, SqlValue } from './sqlite/statement.ts';
export type { Reader, Transaction } from './transaction.ts';
export { wasmUrl } from './sqlite/wasm-url.ts';
