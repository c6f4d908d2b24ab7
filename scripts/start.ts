import { createServer } from 'vite';
import { fromRoot } from './paths.ts';

const server = await createServer({
  configFile: fromRoot('vite.config.ts'),
  logLevel: 'warn',
  server: { port: Number(process.env.PORT ?? 5173) },
});
await server.listen();
console.log(`Open ${server.resolvedUrls!.local[0]}`);
