import {
  announceCreation,
  captureRequest,
  type Intent,
  Model,
  newRecord,
  NODE,
  type RecordNode,
  save,
  takeCto,
} from '@pedlar/model';
import type { Done, Failed } from '../calls/calls.ts';
import { Binding } from './binding.ts';

/** An object of a module. Each write covers its children too, and settles once it is durable. */
export class BusinessObject extends Model {
  constructor(values?: unknown) {
    const Class = new.target;
    let made: RecordNode | undefined;
    super(() => (made = newRecord(Binding.of(Class).type, captureRequest(), values)));
    if (made) announceCreation(made);
  }

  /** Takes in a client's changes, matching children by key. What the user may not write is passed over. */
  fromCto(cto: unknown): this {
    return takeCto(this, cto) as this;
  }

  /** Inserts it. It fails if the key exists. */
  add(done?: Done<this>, failed?: Failed): Promise<this> {
    return write(this, 'insert', done, failed);
  }

  /** Writes the members that have changed, and no others. It fails if the row is gone. */
  update(done?: Done<this>, failed?: Failed): Promise<this> {
    return write(this, 'update', done, failed);
  }

  /** Deletes it. A row that is gone already is no failure. */
  del(done?: Done<this>, failed?: Failed): Promise<this> {
    return write(this, 'remove', done, failed);
  }

  /** Adds, updates or, after `remove()`, deletes it, as its state calls for. */
  save(done?: Done<this>, failed?: Failed): Promise<this> {
    return write(this, 'save', done, failed);
  }
}

function write<T extends BusinessObject>(
  object: T,
  intent: Intent,
  done: unknown,
  failed: unknown,
): Promise<T> {
  const work = async (): Promise<T> => {
    await save([object[NODE]], intent);
    return object;
  };
  return Binding.of(object.constructor).session.calls.write(work, done, failed);
}
