import pg from 'pg';
import { type Connection, type Driver, faultOf, type Text } from './database.ts';

const MOST_PREPARED = 500;
const AS_TEXT = { getTypeParser: () => (text: string) => text } as pg.CustomTypesConfig;

export function postgresDriver(url: string, poolSize: number): Driver {
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize,
    types: AS_TEXT,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    application_name: 'pedlar',
  });
  // A lost connection fails the statement that needs it, and the pool makes another.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  const names = new Map<string, string>();
  const nameOf = (sql: string): string | undefined => {
    if (!names.has(sql) && names.size < MOST_PREPARED) names.set(sql, `pedlar_${names.size}`);
    return names.get(sql);
  };

  return {
    async connect(): Promise<Connection> {
      const client = await pool
        .connect()
        .catch((error: unknown) => Promise.reject(faultOf(new Error(reasonOf(error)))));
      let isBroken = false;
      const fail = (error: unknown): never => {
        isBroken ||= (error as pg.DatabaseError).severity !== 'ERROR';
        throw faultOf(error);
      };
      return {
        query: (text, values = [], isFrequent) =>
          client
            .query({
              text,
              values: [...values],
              rowMode: 'array',
              name: isFrequent ? nameOf(text) : undefined,
            })
            .then(({ rows }) => rows as Text[][], fail),
        run: (script) => client.query(script).then(() => {}, fail),
        release: () => client.release(isBroken),
      };
    },
    close: () => pool.end(),
  };
}

/** A host with several addresses fails with an error that has a code and no message. */
const reasonOf = (error: unknown): string =>
  (error as Error).message || String((error as { code?: string }).code);
