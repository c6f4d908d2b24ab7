import type { Turns } from '@pedlar/schema';
import type { Listeners } from '../events.ts';
import type { ModelType } from '../model-type.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import type { RequestContext } from '../settings.ts';
import { isTracking, Signals } from '../tracking.ts';

/** The key under which a model or collection keeps its node, out of the way of members' names. */
export const NODE = Symbol('node');

/** The signal for state and validity, which depend on everything below a node. Slots use their indexes. */
export const WHOLE = -1;

export type ModelState = 'pristine' | 'created' | 'changed' | 'markedForRemoval' | 'removed';

/** The state behind one model or collection, and its place in a graph. */
export abstract class Node {
  /** What the app sees. */
  owner!: object;
  parent: Node | undefined = undefined;
  listeners: Listeners | undefined = undefined;
  /** For each open `beginEdit`, the function that goes back to it. */
  edits: (() => void)[] | undefined = undefined;
  /** For a source that does not order its writes. */
  saves: Turns | undefined = undefined;
  /** Is called after any change at or below it. It must not change anything itself. */
  watcher: (() => void) | undefined = undefined;
  private signals: Signals<number> | undefined = undefined;

  constructor(
    readonly type: ModelType,
    readonly request: RequestContext | undefined,
  ) {}

  abstract get state(): ModelState;
  abstract isDirty(): boolean;
  abstract isSelfDirty(): boolean;
  /** False while an asynchronous rule has still to answer. */
  abstract isValid(): boolean;
  abstract collectBrokenRules(path: string, into: BrokenRule[]): void;
  /** The answers that asynchronous rules still owe, here and below. */
  abstract collectAnswers(into: Promise<void>[]): void;
  /** Takes in what was changed in place, which no setter saw, and asks again the rules that threw or judged for another user. Call inside `batch`. */
  abstract prepareToSave(): void;
  /** Has every rule run again, here and below. Call inside `batch`. */
  abstract recheck(): void;
  abstract toJSON(): unknown;
  /** Something at or below `child` has changed: its data, or only what the rules say of it. */
  protected abstract childChanged(child: Node, isEdit: boolean): void;

  track(key: number): void {
    if (isTracking()) (this.signals ??= new Signals()).read(key);
  }

  signal(key: number): void {
    this.signals?.changed(key);
  }

  /** Call inside `batch`, so that observers wake only when every ancestor knows. */
  changed(isEdit = true): void {
    this.signal(WHOLE);
    this.watcher?.();
    this.parent?.childChanged(this, isEdit);
    this.parent?.changed(isEdit);
  }
}
