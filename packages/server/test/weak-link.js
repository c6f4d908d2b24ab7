import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/**
 * A real TCP link to the server at `url`. Each connection is cut once it has carried `cutUp` or `cutDown` bytes,
 * and sends `bytesPerSecond` at most. These can be changed at any time. `up` and `down` count all bytes.
 */
export async function weakLink(url, settings = {}) {
  const link = { cutUp: Infinity, cutDown: Infinity, bytesPerSecond: Infinity, up: 0, down: 0, ...settings };
  const sockets = new Set();
  async function carry(from, to, direction, limit) {
    let carried = 0;
    for await (const chunk of from) {
      for (let at = 0; at < chunk.length; at += 4096) {
        const piece = chunk.subarray(at, at + Math.min(4096, Math.max(0, link[limit] - carried)));
        if (direction === 'up' && link.bytesPerSecond < Infinity)
          await sleep((piece.length / link.bytesPerSecond) * 1000);
        await new Promise((resolve) => to.write(piece, resolve));
        link[direction] += piece.length;
        carried += piece.length;
        if (carried >= link[limit]) return;
      }
    }
  }
  const server = createServer((near) => {
    const far = connect(new URL(url).port, '127.0.0.1');
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    const end = () => [near, far].forEach((socket) => socket.destroySoon());
    carry(near, far, 'up', 'cutUp').then(end, end);
    carry(far, near, 'down', 'cutDown').then(end, end);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return Object.assign(link, { url: `http://127.0.0.1:${server.address().port}` });
}
