// WebKitGTK keeps a WebDriver session's data in memory only, which would prove nothing about restarts.
// So this starts its MiniBrowser on a folder of its own, and each page fetches the code that it is to run.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const MINI_BROWSER = ['x86_64', 'aarch64']
  .map((arch) => `/usr/lib/${arch}-linux-gnu/webkit2gtk-4.1/MiniBrowser`)
  .find(existsSync);

export async function launchWebKit(profile, { site }) {
  if (!MINI_BROWSER) throw new Error("WebKitGTK's MiniBrowser is not installed. See docs/contributing.md.");
  const events = new EventEmitter();
  const server = createServer(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*');
    const body = await text(request);
    if (request.url.startsWith('/orders/'))
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write(':\n\n');
    else response.end();
    events.emit(request.url, response, body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const addressOf = (url, tab) => `${url}#http://127.0.0.1:${server.address().port}/orders/${tab}`;

  let count = 0;
  async function tabFor(id) {
    const [orders] = await once(events, `/orders/${id}`);
    const send = (source) => orders.write(`data: ${JSON.stringify({ id: ++count, source })}\n\n`);
    return {
      async run(fn, ...args) {
        send(`(${fn})(...${JSON.stringify(args)})`);
        const { value, error } = JSON.parse((await once(events, `/answer/${count}`))[1]);
        if (error) throw new Error(error);
        return value;
      },
      close: () => (send('window.close()'), once(orders, 'close')),
    };
  }

  const env = {
    ...process.env,
    XDG_DATA_HOME: profile,
    XDG_CACHE_HOME: profile,
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  const args = [
    '-a',
    MINI_BROWSER,
    '--javascript-can-open-windows-automatically=true',
    addressOf(site, 'first'),
  ];
  const child = spawn('xvfb-run', args, { env, detached: true, stdio: 'ignore' });
  const first = await tabFor('first');

  async function end(signal) {
    process.kill(-child.pid, signal);
    await once(child, 'exit');
    server.closeAllConnections();
    server.close();
  }
  return {
    async open(url) {
      const id = ++count;
      const opened = tabFor(id);
      await first.run((address) => void window.open(address, '_blank', 'noopener'), addressOf(url, id));
      return opened;
    },
    quit: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
  };
}
