import { PedlarError, run } from '@pedlar/schema';
import { type EventName, type Listener, Listeners } from '../events.ts';
import { takeHandedOver } from '../graph/build.ts';
import { type ModelState, NODE, type Node, WHOLE } from '../graph/node.ts';
import { toCto } from '../graph/transfer.ts';
import { remember } from '../graph/undo.ts';
import { answersOwed, awaitRules } from '../portal/checks.ts';
import { maySave } from '../portal/save.ts';
import type { BrokenRule } from '../rules/validation-rule.ts';
import { batch } from '../tracking.ts';

/** What every model and collection can do. All of it can be bound. */
export class Base {
  /** @internal */
  readonly [NODE]: Node;

  protected constructor();
  /** @internal */
  protected constructor(makeNode?: () => Node);
  protected constructor(makeNode?: () => Node) {
    const node = takeHandedOver() ?? makeNode?.();
    if (!node)
      throw new PedlarError(
        'INVALID_STATE',
        `A ${new.target.name} is not made with new. Use create(), fetch() or createItem().`,
      );
    this[NODE] = node;
    node.owner = this;
  }

  /** Whether no rule gives an error, here or in a child. It is false while a rule has still to answer. */
  isValid(): boolean {
    return observed(this).isValid();
  }

  /** Whether an asynchronous rule has still to answer. */
  isBusy(): boolean {
    return answersOwed([observed(this)]).length > 0;
  }

  /** Waits for the asynchronous rules, and tells whether it is valid. */
  async validate(): Promise<boolean> {
    await run(awaitRules([this[NODE]], false));
    return this[NODE].isValid();
  }

  /**
   * Its type is declared apart, as a member may have the same name.
   * @internal
   */
  checkRules(): void {
    const node = this[NODE];
    batch(() => node.recheck());
    // Asking makes the rules run now.
    node.collectBrokenRules('', []);
  }

  /** What the rules say of it and of its children, at every severity. */
  getBrokenRules(): BrokenRule[] {
    const rules: BrokenRule[] = [];
    observed(this).collectBrokenRules('', rules);
    return rules;
  }

  /** Listens to this object's events, until the function that it gives is called. */
  on(name: EventName, listener: Listener<this>): () => void {
    return (this[NODE].listeners ??= new Listeners()).add(name, listener);
  }

  /** What the user may see of it, as plain data for a client. */
  toCto(): unknown {
    return toCto(this[NODE]);
  }

  toJSON(): unknown {
    return this[NODE].toJSON();
  }
}

/** What every editable model and collection can do besides. */
export class EditableBase extends Base {
  getModelState(): ModelState {
    return observed(this).state;
  }

  isNew(): boolean {
    return (observed(this) as Node & { status: string }).status === 'new';
  }

  /** Whether a save would write anything, for this object or one of its children. */
  isDirty(): boolean {
    return observed(this).isDirty();
  }

  isSelfDirty(): boolean {
    return observed(this).isSelfDirty();
  }

  /** True once it is marked for removal, and after the save that removes it. */
  isDeleted(): boolean {
    return ['markedForRemoval', 'removed'].includes(this.getModelState());
  }

  /** Whether the user may make every write that a save would. */
  canSave(): boolean {
    return maySave(observed(this));
  }

  isSavable(): boolean {
    return this.isDirty() && (this.isDeleted() || this.isValid()) && this.canSave();
  }

  /** Sets a point to go back to, for this object and all below it. Edits nest. */
  beginEdit(): void {
    (this[NODE].edits ??= []).push(remember(this[NODE]));
  }

  /** Goes back to the latest `beginEdit`. What has been saved since stays saved. */
  cancelEdit(): void {
    batch(endEdit(this[NODE], 'cancelEdit'));
  }

  /** Keeps the changes since the latest `beginEdit`. It saves nothing. */
  applyEdit(): void {
    endEdit(this[NODE], 'applyEdit');
  }
}

function endEdit(node: Node, caller: string): () => void {
  const restore = node.edits?.pop();
  if (restore) return restore;
  throw new PedlarError(
    'INVALID_STATE',
    `${caller}() was called on a ${node.type.name} with no open beginEdit().`,
  );
}

function observed(model: Base): Node {
  model[NODE].track(WHOLE);
  return model[NODE];
}
