import url from 'sql.js/dist/sql-wasm-browser.wasm?url';

/** Where SQLite's wasm file is. The package's builds point this at a copy beside their script. */
export function wasmUrl(): string {
  return url;
}
