declare module 'sql.js' {
  /** Resolves to the Emscripten module, which carries SQLite's C functions. */
  export default function initSqlJs(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  }): Promise<unknown>;
}
