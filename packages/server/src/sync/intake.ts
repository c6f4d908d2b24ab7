import { PedlarError } from '@pedlar/schema';
import {
  type ExchangeRequest,
  type KeyMove,
  movesMadeBy,
  type Outcome,
  type Settlement,
  type Upload,
} from '@pedlar/sync/protocol';
import type { Table } from '../catalogue/table.ts';
import { checkNotForgotten } from '../data/forgotten.ts';
import { isAnyRefused, once, onceTogether, refusalOf } from '../data/outcomes.ts';
import type { Caller } from '../data/caller.ts';
import { dependsOnOrder } from '../data/write-order.ts';
import type { Session } from '../db/database.ts';
import type { Engine } from '../engine.ts';
import { writingAccess } from '../hooks/hook-run.ts';
import { keepRefused, supersede } from '../refused/store.ts';
import { Echoes } from './clashes.ts';
import { withMoves } from './steps.ts';
import { applyChanges, droppedIn, WholeConflict } from './upload.ts';
import { type Dialect, projectionOf } from './versions.ts';
import { timeOf } from './witness.ts';

const MOST_TOGETHER = 50;
/** Uploads with no more changes than this share a commit with other users' too. */
const MOST_CHANGES_WITH_OTHERS = 20;

const hasCustomCode = (table: Table): boolean =>
  table.hasCustomRules || table.hasHooks || Boolean(table.parent && hasCustomCode(table.parent.target));

/** Refuses the retry of an upload that has been settled. */
class AlreadySettled extends PedlarError {
  constructor(readonly settlement: Settlement) {
    super('INVALID_STATE', `This change has been ${settlement.result} already, so it was not made again.`);
  }
}

/** Takes in one request's uploads, in order: each whole or not at all, and once. */
export class Intake {
  private readonly echoes = new Echoes();
  /** The keys that the uploads so far have been given in place of their own. The later ones still use the old. */
  private readonly moves: KeyMove[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly caller: Caller,
    private readonly dialects: readonly Dialect[],
    private readonly request: Pick<ExchangeRequest, 'modules' | 'isResending' | 'lostWitness'>,
    /** The device may not have heard of outcomes that the server has dropped. */
    private readonly isInDoubt: boolean,
  ) {}

  /** Neighbours share a commit. If anything goes wrong with that, each is tried alone. */
  async take(uploads: readonly Upload[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (let at = 0; at < uploads.length; at += MOST_TOGETHER) {
      const group = uploads.slice(at, at + MOST_TOGETHER);
      const shared = this.moves.length === 0 ? await this.together(group).catch(() => undefined) : undefined;
      for (const [index, sent] of group.entries()) {
        const upload = { ...sent, changes: withMoves(this.dialects, sent.changes, this.moves) };
        const { outcome: json, isRepeat } = shared
          ? { outcome: shared[index]!, isRepeat: false }
          : await this.alone(upload);
        const outcome = JSON.parse(json) as Outcome;
        this.moves.push(...movesMadeBy(upload.changes, outcome));
        outcomes.push(this.noted(upload, outcome, isRepeat));
      }
    }
    return outcomes;
  }

  private async together(group: readonly Upload[]): Promise<string[] | undefined> {
    const all = group.flatMap((upload) => upload.changes);
    const isLight =
      all.length <= MOST_CHANGES_WITH_OTHERS &&
      !all.some(({ object }) => hasCustomCode(projectionOf(this.dialects, object).table));
    if (group.length === 1 && !isLight) return undefined;
    // Inserts that no custom code looks at share their statements too.
    const runs: { uploads: Upload[]; isPlain: boolean }[] = [];
    for (const upload of group) {
      const isPlain = upload.changes.every(
        (change) =>
          !change.before &&
          !hasCustomCode(projectionOf(this.dialects, change.object).table) &&
          droppedIn(this.dialects, change).length === 0,
      );
      if (isPlain && runs.at(-1)?.isPlain) runs.at(-1)!.uploads.push(upload);
      else runs.push({ uploads: [upload], isPlain });
    }
    const work = async (session: Session): Promise<string[]> => {
      await this.checkNeeds(
        session,
        group.flatMap(({ needs }) => needs),
      );
      await this.checkNotForgotten(session, group);
      for (const upload of group) await this.checkUnsettled(session, upload);
      const outcomes: string[] = [];
      for (const { uploads } of runs) {
        const outcome = await this.apply(session, {
          id: uploads[0]!.id,
          changes: uploads.flatMap(({ changes }) => changes),
        });
        if (outcome.moves ?? outcome.rekeyed)
          throw new Error('The later uploads have to follow the keys that have moved.');
        outcomes.push(...uploads.map(() => JSON.stringify(outcome)));
      }
      return outcomes;
    };
    const share = { user: this.caller.identity.id, ids: group.map(({ id }) => id), work };
    return isLight ? this.engine.commits.add(share) : (await onceTogether(this.engine.db, [share]))[0];
  }

  private async alone(upload: Upload, isCareful = false): ReturnType<typeof once> {
    const work = async (session: Session): Promise<string> => {
      await this.checkNotForgotten(session, [upload]);
      await this.checkUnsettled(session, upload);
      await this.checkNeeds(session, upload.needs);
      return JSON.stringify(await this.apply(session, upload, isCareful));
    };
    const mayBeReordered = (error: unknown): boolean =>
      !isCareful && upload.changes.length > 1 && dependsOnOrder(error);
    try {
      return await once(this.engine.db, this.caller.identity.id, upload.id, work, (error) => {
        if (mayBeReordered(error)) throw error;
        return (session) => this.refuse(session, upload, error).then(JSON.stringify);
      });
    } catch (error) {
      if (!mayBeReordered(error)) throw error;
      return this.alone(upload, true);
    }
  }

  /** Even a fault of the server's own is stored as a refusal: the user can retry it, and it holds up no other work. */
  private async refuse(session: Session, upload: Upload, error: unknown): Promise<Outcome> {
    const { id, needs, changes } = upload;
    const { identity: user, locale } = this.caller;
    const settlement = await supersede(session, user.id, upload);
    if (settlement) return { refusal: refusalOf(new AlreadySettled(settlement))!, settlement };

    const { catalogue, log } = this.engine;
    const known = refusalOf(error, catalogue);
    if (!known) log.error({ err: error, upload: id }, 'An upload failed');
    const refusal = known ?? {
      code: 'SOURCE_FAILED',
      message: `The server failed on it. Its log has the cause, under ${id}.`,
    };
    const isKept = await keepRefused(
      session,
      id,
      { user, locale, modules: this.request.modules, needs, changes },
      refusal,
    );
    if (!isKept)
      log.warn({ user: user.id, upload: id }, "A refused upload was not kept: this user's are at the limit");
    return { refusal, isKept, ...(error instanceof WholeConflict && { clashes: [error.clash] }) };
  }

  private async checkNotForgotten(session: Session, uploads: readonly Upload[]): Promise<void> {
    if (!this.isInDoubt) return;
    const ids = uploads.flatMap(({ id, replaces = [], earlierTries = [] }) =>
      [id, replaces, earlierTries].flat(),
    );
    await checkNotForgotten(session, this.caller.identity.id, ids);
  }

  private async checkUnsettled(session: Session, upload: Upload): Promise<void> {
    if (upload.wasRefused)
      throw new PedlarError(
        'INVALID_STATE',
        'This was refused before the server was restored from a backup. What the office has decided about it since then is lost.',
      );
    const settlement = await supersede(session, this.caller.identity.id, upload);
    if (settlement) throw new AlreadySettled(settlement);
  }

  private async checkNeeds(session: Session, needs: readonly string[]): Promise<void> {
    if (await isAnyRefused(session, this.caller.identity.id, needs))
      throw new PedlarError(
        'DEPENDS_ON_REFUSED',
        'It relies on an earlier change that the server has refused, or whose row has got another key.',
      );
  }

  private apply(
    session: Session,
    { id, changes }: Pick<Upload, 'id' | 'changes'>,
    isCareful = false,
  ): Promise<Outcome> {
    const { engine, caller, echoes } = this;
    const isResent = this.request.isResending ?? false;
    const knownAt = isResent ? timeOf(this.request.lostWitness) : undefined;
    const access = writingAccess(engine, session, { id, caller });
    return access.run(() =>
      applyChanges(access, engine.catalogue, this.dialects, changes, {
        isResent,
        knownAt,
        isCareful,
        echoes,
      }),
    );
  }

  private noted({ id }: Upload, outcome: Outcome, isRepeat: boolean): Outcome {
    const { metrics, log } = this.engine;
    metrics.uploads.inc({
      outcome: isRepeat ? 'repeated' : outcome.refusal ? 'refused' : outcome.clashes ? 'conflict' : 'applied',
    });
    if (outcome.refusal && !isRepeat)
      log.info(
        { user: this.caller.identity.id, upload: id, code: outcome.refusal.code },
        'An upload was refused',
      );
    return outcome;
  }
}
