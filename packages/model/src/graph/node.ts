import type { BrokenRule } from '../rules/validation-rule.ts';
import { isTracking, Signals } from '../tracking.ts';

/** The key under which a model or collection keeps its node, out of the way of members' names. */
export const NODE = Symbol('node');

/** The signal for state and validity, which depend on everything below a node. Slots use their indexes. */
export const WHOLE = -1;

/** The state behind one model or collection, and its place in a graph. */
export abstract class Node {
  /** What the app sees. */
  owner!: object;
  parent: Node | undefined = undefined;
  private signals: Signals<number> | undefined = undefined;

  abstract isDirty(): boolean;
  abstract isValid(): boolean;
  abstract collectBrokenRules(path: string, into: BrokenRule[]): void;
  abstract toJSON(): unknown;
  /** Something at or below `child` has changed. */
  protected abstract childChanged(child: Node): void;

  track(key: number): void {
    if (isTracking()) (this.signals ??= new Signals()).read(key);
  }

  signal(key: number): void {
    this.signals?.changed(key);
  }

  /** Call inside `batch`, so that observers wake only when every ancestor knows. */
  changed(): void {
    this.signal(WHOLE);
    this.parent?.childChanged(this);
    this.parent?.changed();
  }
}
