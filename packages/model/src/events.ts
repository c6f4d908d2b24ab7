import { invalidArgument, PedlarError, suggest } from '@pedlar/schema';

const ACTIONS = ['Create', 'Fetch', 'Insert', 'Update', 'Remove', 'Execute', 'Save'] as const;
const NAMES = ACTIONS.flatMap((action) => [`pre${action}`, `post${action}`]);

export type Action = (typeof ACTIONS)[number];
export type EventName = `${'pre' | 'post'}${Action}`;

export interface ModelEvent<Target = unknown> {
  readonly name: EventName;
  readonly modelName: string;
  /** The object. There is none yet before a fetch, nor after one that found nothing. */
  readonly target: Target | undefined;
  /** The DAO's method, for fetch and execute. */
  readonly method?: string | undefined;
  /** After an action that failed. */
  readonly error?: unknown;
}

export type Listener<Target = unknown> = (event: ModelEvent<Target>) => void;

/** The listeners of one model, or of one object. */
export class Listeners {
  private entries: readonly { name: EventName; listener: Listener }[] = [];

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  add(name: EventName, listener: Listener<never>): () => void {
    if (typeof name !== 'string') throw invalidArgument('The event', 'a name such as "preSave"', name);
    if (!NAMES.includes(name))
      throw new PedlarError('INVALID_ARGUMENT', `There is no event "${name}".${suggest(name, NAMES)}`);
    if (typeof listener !== 'function') throw invalidArgument('The listener', 'a function', listener);
    const entry = { name, listener: listener as Listener };
    this.entries = [...this.entries, entry];
    return () => void (this.entries = this.entries.filter((other) => other !== entry));
  }

  /** A listener that throws before an action stops it. One that throws after cannot undo it, and is raised apart. */
  emit(event: ModelEvent): void {
    for (const { name, listener } of this.entries) {
      try {
        if (name === event.name) listener(event);
      } catch (error) {
        if (name.startsWith('pre')) throw error;
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
