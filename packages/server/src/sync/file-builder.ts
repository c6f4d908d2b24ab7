import { type ChildProcess, fork } from 'node:child_process';
import { setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { SearchFormat } from '@pedlar/orm/portable';
import { type ModuleMeta, PedlarError } from '@pedlar/schema';

const MOST_BUILDERS = 2;
const MOST_WAITING = 2000;
const IDLE_MS = 30_000;

/** The tables that many devices have alike, which a builder keeps for its next file. */
export interface Base {
  /** All that decides their rows, but for the moment. */
  readonly name: string;
  readonly snapshot: string;
  /** Of their rows as JSON. */
  readonly bytes: number;
}

/**
 * A file starts with `reuse`, or with `begin`, the `rows` of its base, and `base`. Its own `rows` follow, and then `end`,
 * which is answered. It may be started anew at any point.
 */
export type BuildStep =
  | { readonly step: 'begin'; readonly modules: readonly ModuleMeta[]; readonly searchFormat: SearchFormat }
  | { readonly step: 'base'; readonly objects: readonly string[]; readonly base: Base }
  | { readonly step: 'reuse' }
  | { readonly step: 'rows'; readonly object: string; readonly json: string }
  | { readonly step: 'end'; readonly provision: string };

export interface Builder {
  readonly base: Base | undefined;
  send(step: BuildStep): void;
}

export type BuildAnswer = { readonly gzipped: Uint8Array } | { readonly error: string };

/** Builds devices' files in processes of their own, so that no request waits for one, and their memory is given back. */
class FileBuilders {
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();
  private readonly waiting: (() => void)[] = [];
  private readonly bases = new WeakMap<ChildProcess, Base>();
  private busy = 0;

  /** `feed` sends the steps, when it is this file's turn. Gives the file, gzipped. */
  async build(feed: (builder: Builder) => Promise<void>): Promise<Uint8Array> {
    if (this.waiting.length >= MOST_WAITING)
      throw new PedlarError(
        'SERVER_UNAVAILABLE',
        'Too many devices are being provisioned. Try again shortly.',
      );
    if (this.busy < MOST_BUILDERS) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let child: ChildProcess | undefined;
    try {
      const builder = (child = this.take());
      const answer = new Promise<BuildAnswer>((resolve) => {
        builder
          .removeAllListeners('exit')
          .removeAllListeners('error')
          .once('exit', () => resolve({ error: 'its process stopped' }));
        builder.on('error', (error) => resolve({ error: error.message })).once('message', resolve);
      });
      const { bases } = this;
      await feed({
        get base() {
          return bases.get(builder);
        },
        send(step) {
          if (step.step === 'base') bases.set(builder, step.base);
          builder.send(step, () => {});
        },
      });
      const result = await answer;
      if ('error' in result) throw new Error(`A device's file could not be built: ${result.error}.`);
      this.rest(builder);
      return result.gzipped;
    } catch (error) {
      if (child?.pid) child.kill();
      throw error;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  private take(): ChildProcess {
    for (const [child, timer] of this.idle) {
      clearTimeout(timer);
      this.idle.delete(child);
      if (!child.connected) continue;
      child.ref();
      child.channel?.ref();
      return child;
    }
    const isSource = import.meta.url.endsWith('.ts');
    const script = fileURLToPath(
      import.meta.url.replace(/[^/]*$/, isSource ? 'builder-process.ts' : 'builder-process.js'),
    );
    const child = fork(script, { execArgv: isSource ? ['--import', 'tsx'] : [], serialization: 'advanced' });
    // Syncs go first.
    child.once('spawn', () => {
      try {
        setPriority(child.pid!, 5);
      } catch {
        // It has less priority already.
      }
    });
    return child;
  }

  /** An idle builder does not keep this process alive, and ends with it. */
  private rest(child: ChildProcess): void {
    child.unref();
    child.channel?.unref();
    const dismiss = (): void => void (this.idle.delete(child), child.kill());
    this.idle.set(child, setTimeout(dismiss, IDLE_MS).unref());
  }
}

/** All the servers in one process share them. */
export const fileBuilders = new FileBuilders();
