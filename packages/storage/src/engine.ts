// SQLite over a file in memory, with nothing that needs a browser. The server builds devices' files with it.
export { PagedFile } from './file/paged-file.ts';
export { bytesOf, copyOf } from './file/whole-file.ts';
export { Connection } from './sqlite/connection.ts';
export { loadEngine } from './sqlite/engine.ts';
