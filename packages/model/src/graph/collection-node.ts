import type { ModelType, Slot } from '../model-type.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { Node } from './node.ts';
import type { RecordNode } from './record-node.ts';

/** The signal for which items there are. */
export const ITEMS = 0;

/** The items of one collection. Methods that change it are called inside `batch`. */
export class CollectionNode extends Node {
  items: RecordNode[] = [];
  /** Items that are marked for removal, and wait for the save. */
  marked: Set<RecordNode> | undefined = undefined;
  /** The items not known to be valid, so that an edit costs a look at that item alone. Unset: all of them. */
  private doubtful: Set<RecordNode> | undefined = undefined;

  constructor(
    readonly itemType: ModelType,
    /** The items' slots that hold the parent's key. */
    readonly by: readonly Slot[],
  ) {
    super();
  }

  insert(item: RecordNode, position = this.items.length): void {
    item.parent = this;
    item.forgetFindings();
    this.items.splice(position, 0, item);
    this.doubtful?.add(item);
    this.signal(ITEMS);
    this.changed();
  }

  /** Takes an item out of the list, and gives the position that it had, or -1. */
  takeOut(item: RecordNode): number {
    const position = this.items.indexOf(item);
    if (position >= 0) this.items.splice(position, 1);
    this.doubtful?.delete(item);
    this.signal(ITEMS);
    this.changed();
    return position;
  }

  /** A marked item leaves the list at once. */
  setAside(item: RecordNode): void {
    this.takeOut(item);
    (this.marked ??= new Set()).add(item);
  }

  isDirty(): boolean {
    return (
      [...(this.marked ?? [])].some(({ status }) => status === 'stored') ||
      this.items.some((item) => item.isDirty())
    );
  }

  isValid(): boolean {
    this.doubtful ??= new Set(this.items.filter((item) => !item.isValid()));
    for (const item of this.doubtful) {
      if (!item.isValid()) return false;
      this.doubtful.delete(item);
    }
    return true;
  }

  collectBrokenRules(path: string, into: BrokenRule[]): void {
    this.items.forEach((item, index) => item.collectBrokenRules(`${path}[${index}]`, into));
  }

  toJSON(): unknown[] {
    this.track(ITEMS);
    return this.items.map((item) => item.toJSON());
  }

  protected childChanged(child: Node): void {
    const item = child as RecordNode;
    if (!item.isMarked) this.doubtful?.add(item);
  }
}
