import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * A proxy on loopback in front of the server at `target`, a URL. `url` is the same URL by way of the proxy.
 * With `keepAliveMs`, the server notices after that long that a silent client has gone, as by TCP's keep-alive.
 */
export async function tcpProxy(target, onEnd = onTestFinished, { keepAliveMs } = {}) {
  let upstream = new URL(target);
  const links = new Set();
  let isSilentToNew = false;
  let trigger;

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => {
    const far = connect({ host: upstream.hostname, port: Number(upstream.port), noDelay: true });
    const link = { near, far, isSilent: isSilentToNew };
    links.add(link);
    for (const event of keepAliveMs ? ['end', 'close'] : [])
      near.on(event, () => setTimeout(() => far.destroy(), keepAliveMs).unref());
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('data', (bytes) => {
        if (link.isSilent) return;
        to.write(bytes);
        if (from === near && trigger && bytes.includes(trigger)) {
          link.isSilent = true;
          trigger = undefined;
        }
      });
      from.on('error', () => {});
      from.on('end', () => link.isSilent || to.end());
      from.on('close', () => link.isSilent || to.end());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(target);
  url.port = String(server.address().port);

  function cut() {
    for (const { near, far } of links) {
      near.destroy();
      far.destroy();
    }
    links.clear();
  }
  onEnd(() => {
    server.close();
    cut();
  });

  return {
    url: url.href,
    /** Closes the current connections. */
    cut,
    /** The current connections pass nothing more, not even their end. With `andNew`, nor do new ones until `resume`. */
    silence({ andNew = false } = {}) {
      for (const link of links) link.isSilent = true;
      isSilentToNew = andNew;
    },
    /** The next connection that sends `text` goes silent once that has been passed on. */
    silenceAfter(text) {
      trigger = text;
    },
    resume() {
      isSilentToNew = false;
    },
    /** New connections go to another server. */
    redirect(other) {
      upstream = new URL(other);
    },
  };
}
