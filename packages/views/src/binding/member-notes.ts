import type { Member } from '@pedlar/model';
import ko from 'knockout';

export interface Note {
  readonly severity: string;
  readonly message: string;
}

/** Reads what the rules say of one object, and wakes only the fields whose messages have changed. */
class NoteBoard {
  private readonly byMember = new Map<string, ko.Observable<Note[]>>();
  private latest = new Map<string, Note[]>();
  /** Its value never changes. Fields read it to keep it awake. */
  private readonly watcher: ko.PureComputed<void>;

  constructor(member: Member) {
    this.watcher = ko.pureComputed(() => {
      const before = this.latest;
      const after = (this.latest = member.notesOfObject);
      for (const name of new Set([...before.keys(), ...after.keys()])) {
        if (JSON.stringify(before.get(name)) === JSON.stringify(after.get(name))) continue;
        this.byMember.get(name)?.(after.get(name) ?? []);
      }
    });
  }

  read(name: string): readonly Note[] {
    this.watcher();
    if (!this.byMember.has(name)) this.byMember.set(name, ko.observable(this.latest.get(name) ?? []));
    return this.byMember.get(name)!();
  }
}

const boards = new WeakMap<object, NoteBoard>();

/** What the rules say of a member. */
export function notesOf(member: Member): readonly Note[] {
  if (!boards.has(member.owner)) boards.set(member.owner, new NoteBoard(member));
  return boards.get(member.owner)!.read(member.name);
}
