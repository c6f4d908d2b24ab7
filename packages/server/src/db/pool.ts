import { PedlarError } from '@pedlar/schema';
import { type Backend, closeClient, socketOf } from './backend.ts';
import type { Connector } from './connector.ts';
import { Slots } from './slots.ts';

const LONGEST_WAIT_MS = 30_000;
const IDLE_MS = 10_000;

/** A pool whose connections can all be dropped at once, and then go to another host. `pg.Pool` can do neither. */
export class Pool {
  private readonly slots: Slots;
  private readonly open = new Set<Backend>();
  private readonly reusable = new Set<Backend>();
  private readonly idle: { backend: Backend; timer: NodeJS.Timeout }[] = [];
  private isClosed = false;

  constructor(
    private readonly connector: Connector,
    size: number,
    private readonly keepsReadOnly = false,
  ) {
    this.slots = new Slots(size);
  }

  async acquire(): Promise<Backend> {
    if (!(await this.slots.acquire(LONGEST_WAIT_MS))) throw unavailable('all its connections are busy');
    try {
      return this.takeIdle() ?? (await this.connect());
    } catch (error) {
      this.slots.release();
      throw error;
    }
  }

  release(backend: Backend): void {
    if (this.reusable.has(backend)) {
      const timer = setTimeout(() => void this.discard(backend), IDLE_MS);
      this.idle.push({ backend, timer });
    } else void this.discard(backend);
    this.slots.release();
  }

  /** Closes the idle connections now, and the others when they are released. */
  reset(): void {
    this.reusable.clear();
    while (this.idle[0]) void this.discard(this.idle[0].backend);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.open].map((backend) => this.discard(backend)));
  }

  private takeIdle(): Backend | undefined {
    const entry = this.idle.pop();
    clearTimeout(entry?.timer);
    return entry?.backend;
  }

  private async connect(): Promise<Backend> {
    if (this.isClosed) throw unavailable('it has been closed');
    const backend = await this.connector.open();
    this.open.add(backend);
    if (this.isClosed) {
      await this.discard(backend);
      throw unavailable('it has been closed');
    }
    // The next connection may find a writable database.
    if (!backend.isReadOnly || this.keepsReadOnly) this.reusable.add(backend);
    const discard = (): void => void this.discard(backend);
    backend.client.on('error', discard);
    socketOf(backend.client).on('close', discard);
    return backend;
  }

  private async discard(backend: Backend): Promise<void> {
    const at = this.idle.findIndex((entry) => entry.backend === backend);
    if (at >= 0) clearTimeout(this.idle.splice(at, 1)[0]!.timer);
    this.reusable.delete(backend);
    if (this.open.delete(backend)) await closeClient(backend.client);
  }
}

const unavailable = (reason: string): PedlarError =>
  new PedlarError('SERVER_UNAVAILABLE', `The database cannot be used: ${reason}.`);
