import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { serveStatic } from '@hono/node-server/serve-static';
import type { MiddlewareHandler } from 'hono';
import { accepts } from 'hono/accepts';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { COMPRESSIBLE_CONTENT_TYPE_REGEX } from 'hono/utils/compress';

/** About as quick as gzip. The highest quality takes seconds for SQLite's file. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } };

/** Hono's own `compress` has gzip alone, and takes over for a browser that does not accept Brotli. */
const brotli: MiddlewareHandler = async (c, next) => {
  await next();
  const match = (offers: { type: string; q: number }[]): string =>
    offers.some(({ type, q }) => type === 'br' && q > 0) ? 'br' : '';
  const isAccepted = accepts(c, { header: 'Accept-Encoding', supports: ['br'], default: '', match }) === 'br';
  const isCompressible = COMPRESSIBLE_CONTENT_TYPE_REGEX.test(c.res.headers.get('content-type') ?? '');
  if (!isAccepted || !isCompressible || c.res.status !== 200 || !c.res.body) return;
  const body = await promisify(brotliCompress)(await c.res.arrayBuffer(), BROTLI);
  c.res = new Response(body, c.res);
  c.res.headers.set('content-length', String(body.length));
  c.res.headers.set('content-encoding', 'br');
};

/** Serves a folder, compressed. Browsers ask again each time, so they notice a new version, and get only what has changed. */
export function appFiles(root: string): [MiddlewareHandler, ...MiddlewareHandler[]] {
  const guard: MiddlewareHandler = async (c, next) => {
    c.header('cache-control', 'no-cache');
    c.header('vary', 'accept-encoding', { append: true });
    return /\/\.(?!well-known\/)/.test(c.req.path) ? c.notFound() : next();
  };
  return [guard, compress(), brotli, etag({ weak: true }), serveStatic({ root })];
}
