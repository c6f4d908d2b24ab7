// For the command line. Users get public.ts.
export { adoptDatabase, type AdoptionRecord } from './adopt/adopt.ts';
export { BuiltInUsers, type Users } from './auth/users.ts';
export { checkServable } from './check-servable.ts';
export { draftObject } from './csv/draft.ts';
export { exportCsv } from './csv/export.ts';
export { importCsv, importInto } from './csv/import.ts';
export { withInputs } from './csv/inputs.ts';
export type { CsvOptions } from './csv/options.ts';
export { type Engine, openEngine, openForReading, rehearse } from './engine.ts';
export type { ServerOptions } from './options.ts';
export type { RefusedChange } from './refused/changes.ts';
export { Office, type RefusedUpload, type RefusedWork } from './refused/office.ts';
export { createServer } from './server.ts';
