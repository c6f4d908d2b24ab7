import { run, settled, type Steps } from '@pedlar/schema';
import { NODE } from '../graph/node.ts';
import type { RecordNode } from '../graph/record-node.ts';
import { fromCto } from '../graph/transfer.ts';
import { execute } from '../portal/execute.ts';
import { save } from '../portal/save.ts';
import { Base, EditableBase } from './base.ts';
import { deliver } from './deliver.ts';

const recordOf = (model: Base): RecordNode => model[NODE] as RecordNode;

function canRead(model: Base, name: string): boolean {
  const { type, request } = model[NODE];
  return type.guard.allows(request, 'readProperty', type.slot(name).property);
}

function canWrite(model: Base, name: string): boolean {
  return recordOf(model).isWritable(model[NODE].type.slot(name));
}

/** Runs the steps, and gives the object that they were about. */
export function* giving<T>(result: T, steps: Steps<unknown>): Steps<T> {
  yield* steps;
  return result;
}

export class ReadOnlyRecord extends Base {
  canRead(name: string): boolean {
    return canRead(this, name);
  }

  canWrite(name: string): boolean {
    return canWrite(this, name);
  }
}

export class Command extends ReadOnlyRecord {
  canExecute(method = 'execute'): boolean {
    const { type, request } = this[NODE];
    return (
      type.guard.allows(request, 'executeCommand') && type.guard.allows(request, 'executeMethod', method)
    );
  }

  execute(...args: unknown[]): unknown {
    // `business-objects` takes a flag that asks for a transaction. Here every command has one.
    const others = args.filter((argument) => typeof argument !== 'boolean');
    return deliver(this[NODE].type, others, (method) => giving(this, execute(recordOf(this), method)));
  }
}

/** An editable model, hand-defined or generated. */
export class Model extends EditableBase {
  canRead(name: string): boolean {
    return canRead(this, name);
  }

  canWrite(name: string): boolean {
    return canWrite(this, name);
  }

  canRemove(): boolean {
    const node = recordOf(this);
    return node.status === 'new' || node.isRemovable();
  }

  /** Marks it. The next save, of itself or of its root, removes it. */
  remove(): void {
    recordOf(this).markForRemoval();
  }

  override toCto(): Record<string, unknown> {
    return super.toCto() as Record<string, unknown>;
  }

  /** The members and children as a plain object. */
  override toJSON(): Record<string, unknown> {
    return recordOf(this).toJSON();
  }
}

export class EditableChild extends Model {
  fromCto(...args: unknown[]): unknown {
    return deliver(this[NODE].type, args, (cto) => giving(this, fromCto(this[NODE], cto)));
  }
}

export class EditableRoot extends EditableChild {
  save(...args: unknown[]): unknown {
    return deliver(this[NODE].type, args, () => giving(this, settled(save([this[NODE]], 'save'))));
  }
}

/** For a generated object, whose children are made at once. */
export function takeCto(model: Model, cto: unknown): unknown {
  return run(giving(model, fromCto(model[NODE], cto)));
}

/** Gives a class its accessors. `names` are in the order of its type's slots. */
export function defineMembers(prototype: object, names: readonly string[]): void {
  names.forEach((name, index) => {
    Object.defineProperty(prototype, name, {
      enumerable: true,
      get(this: Partial<Base>) {
        return (this[NODE] as RecordNode | undefined)?.read(index);
      },
      set(this: Base, value: unknown) {
        const node = recordOf(this);
        node.write(node.type.slots[index]!, value);
      },
    });
  });
}
