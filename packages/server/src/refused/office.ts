import {
  checkOptions,
  type ErrorCode,
  type Fault,
  invalidArgument,
  isSameDefinition,
  isStorableText,
  messageOf,
  PedlarError,
  show,
} from '@pedlar/schema';
import type { Change, Outcome, Refusal, Settlement } from '@pedlar/sync/protocol';
import { markApplied, refusalOf } from '../data/outcomes.ts';
import { callerOf } from '../data/caller.ts';
import { isPassing, type Session, type Text } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { writingAccess } from '../hooks/hook-run.ts';
import { checkHasHooks } from '../hooks/hooks.ts';
import { wakeListeners } from '../sync/change-log.ts';
import { withMoves } from '../sync/steps.ts';
import { applyChanges } from '../sync/upload.ts';
import { presentChange, type RefusedChange, toChange } from './changes.ts';
import { checkNeeds, followMoves } from './needs.ts';
import type { KeptUpload } from './store.ts';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const LONGEST_NOTE = 2000;
const COLUMNS = `id, user_id, extract(epoch from at) * 1000, state, refusal, upload, note`;

/** A device's transaction that the server has refused. */
export interface RefusedUpload {
  /** The same as that of the problem on the device. */
  readonly id: string;
  readonly user: string;
  /** When it was refused. */
  readonly at: Date;
  /** `retried` means that the user has sent it again, under another id. */
  readonly state: 'open' | 'accepted' | 'dismissed' | 'retried';
  readonly code: ErrorCode;
  readonly message: string;
  readonly faults: readonly Fault[];
  /** Earlier uploads that made rows which this one uses. */
  readonly needs: readonly string[];
  /** As the user sent them. */
  readonly changes: RefusedChange[];
  readonly note: string | undefined;
}

export interface AcceptOptions {
  /** May change, add and remove changes, in place. */
  readonly edit?: ((changes: RefusedChange[]) => unknown) | undefined;
  /** Applies it although it breaks a rule, or replaces someone else's later change. */
  readonly force?: boolean | undefined;
  /** For the user to read. */
  readonly note?: string | undefined;
}

/** The refused work that the server keeps for the office. */
export interface RefusedWork {
  /** The open uploads, oldest first. With `all`, the settled ones too. */
  list(options?: { user?: string | undefined; all?: boolean | undefined }): Promise<RefusedUpload[]>;
  get(id: string): Promise<RefusedUpload>;
  /** Applies it whatever the user's scope and roles. If that fails, nothing is changed and it stays open. */
  accept(id: string, options?: AcceptOptions): Promise<void>;
  dismiss(id: string, options?: { note?: string | undefined }): Promise<void>;
}

export class Office implements RefusedWork {
  constructor(private readonly engine: Engine) {}

  async list(options: Parameters<RefusedWork['list']>[0] = {}): Promise<RefusedUpload[]> {
    checkOptions('list', options, ['user', 'all']);
    const rows = await this.engine.db.query(
      `select ${COLUMNS} from pedlar.refused where upload is not null and user_id = coalesce($1, user_id)
       ${options.all ? '' : "and state = 'open'"} order by at, id`,
      [options.user ?? null],
    );
    return rows.map(present);
  }

  async get(id: string): Promise<RefusedUpload> {
    return present(await find(this.engine.db, id, ''));
  }

  async accept(id: string, options: AcceptOptions = {}): Promise<void> {
    checkOptions('accept', options, ['edit', 'force', 'note']);
    const { edit, force = false, note } = options;
    if (edit !== undefined && typeof edit !== 'function') throw invalidArgument('edit', 'a function', edit);
    checkNote(note);
    const upload = JSON.parse((await findOpen(this.engine.db, id, ''))[5]!) as KeptUpload;
    const shown = upload.changes.map(presentChange);
    const originals = new Map(shown.map((change, index) => [change, upload.changes[index]!]));
    await edit?.(shown);
    const changes = shown.map((change) => toChange(change, originals.get(change)));
    const isEdited = !isSameDefinition(changes, upload.changes);
    const given = new Set(changes.map(identityOf));
    const hasNewRowsEdited = upload.changes.some(
      (change) => !change.before && !given.has(identityOf(change)),
    );
    const { versions } = this.engine;

    const work = async (session: Session): Promise<void> => {
      await findOpen(session, id, 'for update');
      await checkHasHooks(session, this.engine.catalogue);
      if (!isEdited && !force) await checkNeeds(session, upload);
      const outcome = await this.apply(session, { ...upload, id, changes }, force);
      checkWhole(changes, outcome);
      const applied = withMoves(versions.of(upload.modules, {}), changes, outcome.moves ?? []);
      const made = new Set(applied.map(identityOf));
      const leftOut = upload.changes.flatMap((change, index) =>
        made.has(identityOf(change)) ? [] : [index],
      );
      // Later uploads may use its rows, unless those now have other keys.
      if (!outcome.rekeyed && leftOut.every((index) => upload.changes[index]!.before))
        await markApplied(session, upload.user.id, id);
      if (outcome.moves && !hasNewRowsEdited)
        await followMoves(session, versions, upload.user.id, id, outcome.moves);
      await settle(session, id, { result: 'accepted', note: note ?? null, isEdited, leftOut });
    };
    await this.engine.db.request(work).catch((cause: unknown) => {
      if (cause instanceof PedlarError) throw cause;
      const refusal = isPassing(cause) ? undefined : refusalOf(cause, this.engine.catalogue);
      const {
        code = 'SERVER_UNAVAILABLE',
        message = `It was not accepted: ${messageOf(cause)}.`,
        faults = [],
      } = refusal ?? {};
      throw new PedlarError(code, message, { cause, faults });
    });
  }

  async dismiss(id: string, options: { note?: string | undefined } = {}): Promise<void> {
    checkOptions('dismiss', options, ['note']);
    checkNote(options.note);
    await this.engine.db.transaction(async (session) => {
      await findOpen(session, id, 'for update');
      await settle(session, id, { result: 'dismissed', note: options.note ?? null });
    });
  }

  private apply(
    session: Session,
    { id, user, locale, modules, changes }: KeptUpload & { id: string },
    force: boolean,
  ): Promise<Outcome> {
    const { catalogue, versions } = this.engine;
    const caller = { ...callerOf(user, locale), isOffice: true };
    const access = writingAccess(this.engine, session, { id, caller, isForced: force });
    const dialects = versions.of(modules, {});
    return access.run(() =>
      applyChanges(access, catalogue, dialects, changes, { isCareful: true, isForced: force }),
    );
  }
}

const identityOf = ({ object, key }: Change): string => object + JSON.stringify(key);

function checkNote(note: unknown): void {
  if (
    note !== undefined &&
    !(typeof note === 'string' && isStorableText(note) && note.length <= LONGEST_NOTE)
  )
    throw invalidArgument('note', `text of at most ${LONGEST_NOTE} characters`, note);
}

/** An acceptance is never partial. */
function checkWhole(changes: readonly Change[], { clashes = [], dropped = [] }: Outcome): void {
  for (const { change, server } of clashes) {
    const { object, after } = changes[change]!;
    const lines = Object.entries(server).map(
      ([name, value]) => `${object}.${name} is now ${show(value)}, and the upload has ${show(after![name])}`,
    );
    throw new PedlarError(
      'CONFLICT',
      `${lines.join('; ')}. Force it to replace the server's value, or edit it.`,
    );
  }
  for (const { change, members } of dropped)
    throw new PedlarError(
      'UNKNOWN_MEMBER',
      `${changes[change]!.object} has lost ${members.join(', ')} in an upgrade. Edit the upload to move or remove the value.`,
    );
}

async function find(session: Session, id: string, lock: string): Promise<Text[]> {
  const sql = `select ${COLUMNS} from pedlar.refused where id = $1::text::uuid and upload is not null ${lock}`;
  const [row] = typeof id === 'string' && UUID.test(id) ? await session.query(sql, [id]) : [];
  if (row) return row;
  throw new PedlarError('NOT_FOUND', `The server keeps no refused upload with the id ${show(id)}.`);
}

async function findOpen(session: Session, id: string, lock: string): Promise<Text[]> {
  const row = await find(session, id, lock);
  if (row[3] === 'open') return row;
  throw new PedlarError('INVALID_STATE', `The upload ${id} has been ${row[3]} already.`);
}

async function settle(session: Session, id: string, settlement: Settlement): Promise<void> {
  const { result, note = null, isEdited = false, leftOut = [] } = settlement;
  const [[user] = []] = await session.query(
    `update pedlar.refused set state = $2, note = $3, is_edited = $4::text::boolean, left_out = $5::text::jsonb, decided_at = now()
     where id = $1::text::uuid returning user_id`,
    [id, result, note, String(isEdited), JSON.stringify(leftOut)],
  );
  await wakeListeners(session, user!);
}

function present([id, user, at, state, refusal, upload, note]: readonly Text[]): RefusedUpload {
  const { code, message, faults = [] } = JSON.parse(refusal!) as Refusal;
  const { needs, changes } = JSON.parse(upload!) as KeptUpload;
  return {
    id: id!,
    user: user!,
    at: new Date(Number(at)),
    state: state as RefusedUpload['state'],
    code,
    message,
    faults,
    needs,
    changes: changes.map(presentChange),
    note: note ?? undefined,
  };
}
