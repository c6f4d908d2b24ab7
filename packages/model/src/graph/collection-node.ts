import type { Link, ModelType } from '../model-type.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import type { RequestContext } from '../settings.ts';
import { type ModelState, Node } from './node.ts';
import type { RecordNode } from './record-node.ts';

/** The signal for which items there are. */
export const ITEMS = 0;

/**
 * The items of one collection. A single child is held by one too, with that child as its only item while it exists.
 * Methods that change it are called inside `batch`.
 */
export class CollectionNode extends Node {
  items: RecordNode[] = [];
  /** Items that are marked for removal, and wait for the save. */
  marked: Set<RecordNode> | undefined = undefined;
  single: RecordNode | undefined = undefined;
  /** How many items the source has in all, if its DAO has said so. */
  totalItems: number | null = null;
  /** Only a root collection has a state of its own. */
  status: 'new' | 'stored' | 'marked' | 'removed' = 'stored';
  /** The items not known to be valid, so that an edit costs a look at that item alone. Unset: all of them. */
  private doubtful: Set<RecordNode> | undefined = undefined;

  constructor(
    type: ModelType,
    request: RequestContext | undefined,
    readonly links: readonly Link[],
  ) {
    super(type, request);
  }

  /** What the parent's property gives. */
  get face(): object {
    return (this.single ?? this).owner;
  }

  /** The items that the app sees. A deleted parent keeps its old ones out of sight, in case it is added again. */
  get listed(): readonly RecordNode[] {
    const isOrphaned = (this.parent as RecordNode | undefined)?.status === 'removed';
    return isOrphaned ? this.items.filter(({ status }) => status === 'new') : this.items;
  }

  get state(): ModelState {
    if (this.status === 'stored') return this.isDirty() ? 'changed' : 'pristine';
    return ({ new: 'created', marked: 'markedForRemoval', removed: 'removed' } as const)[this.status];
  }

  /** Takes the items that it starts with. */
  fill(items: RecordNode[]): void {
    this.items = items;
    this.doubtful = undefined;
    for (const item of items) {
      item.parent = this;
      item.forgetFindings();
    }
  }

  insert(item: RecordNode, position = this.items.length): void {
    item.parent = this;
    item.forgetFindings();
    this.items.splice(position, 0, item);
    this.doubtful?.add(item);
    this.itemsChanged();
  }

  /** Takes an item out of the list, and gives the position that it had, or -1. */
  takeOut(item: RecordNode): number {
    const position = this.items.at(-1) === item ? this.items.length - 1 : this.items.indexOf(item);
    if (position >= 0) this.items.splice(position, 1);
    this.doubtful?.delete(item);
    this.itemsChanged();
    return position;
  }

  /** A marked item leaves the list at once. */
  setAside(item: RecordNode): void {
    this.takeOut(item);
    (this.marked ??= new Set()).add(item);
  }

  /** Has the parent's property give another object. */
  setSingle(single: RecordNode): void {
    if (single === this.single) return;
    const parent = this.parent as RecordNode;
    this.single = single;
    parent.signal(parent.values.indexOf(this));
  }

  /** The parent's property still gives a single child that was removed, so an edit means that it is wanted again. */
  bringBackSingle(): void {
    const single = this.single!;
    if (
      this.items.length > 0 ||
      (!single.isMarked && single.status !== 'removed') ||
      (this.parent as RecordNode).status === 'removed'
    )
      return;
    this.marked?.delete(single);
    single.isMarked = false;
    single.settle(single.status === 'removed' ? 'new' : single.status, single.saved);
    this.insert(single);
  }

  replaceItems(items: RecordNode[], marked: Set<RecordNode> | undefined): void {
    this.items = items;
    this.marked = marked;
    this.doubtful = undefined;
    this.itemsChanged();
  }

  isSelfDirty(): boolean {
    return this.status === 'new' || this.status === 'marked';
  }

  isDirty(): boolean {
    return (
      this.isSelfDirty() ||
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

  prepareToSave(): void {
    for (const item of this.items) item.prepareToSave();
  }

  recheck(): void {
    for (const item of this.items) item.recheck();
  }

  collectAnswers(into: Promise<void>[]): void {
    if (!this.isValid()) for (const item of this.doubtful!) item.collectAnswers(into);
  }

  collectBrokenRules(path: string, into: BrokenRule[]): void {
    this.items.forEach((item, index) =>
      item.collectBrokenRules(this.single ? path : `${path}[${index}]`, into),
    );
  }

  toJSON(): unknown {
    this.track(ITEMS);
    const list = this.listed.map((item) => item.toJSON());
    return this.single ? (list[0] ?? null) : list;
  }

  protected childChanged(child: Node, isEdit: boolean): void {
    const item = child as RecordNode;
    if (isEdit && item.type.ruleSet.uniqueChecks.length > 0)
      for (const sibling of this.items) if (sibling !== item) sibling.recheckDuplicates();
    if (item.isMarked || item.status === 'removed') return;
    // A single child that the source did not have comes into being with its first edit.
    if (isEdit && item === this.single && this.items.length === 0) this.insert(item);
    else this.doubtful?.add(item);
  }

  private itemsChanged(): void {
    this.signal(ITEMS);
    this.changed();
  }
}
