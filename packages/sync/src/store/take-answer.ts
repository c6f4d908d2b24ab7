import type { Transaction } from '@pedlar/storage';
import { type Download, type ExchangeAnswer, movesMadeBy } from '../protocol/index.ts';
import { catalogueOf } from './catalogue.ts';
import { setUnfinishedDownload } from './download-pieces.ts';
import { dropLentKeys, followKeyMoves, takeLentKeys } from './lent-keys.ts';
import { findEntry } from './outbox.ts';
import { confirm, sendAllAgain, takeDownload, takeOutcome, takeSettlement } from './settle.ts';
import { rebase } from './shadows.ts';
import { type Asked, readState, writeState } from './state.ts';
import { forgetTouched } from './triggers.ts';

export type Answer = { readonly [Key in keyof ExchangeAnswer]?: ExchangeAnswer[Key] | undefined };

export function mayChangeRows(
  { outcomes = [], download, settlements }: Answer,
  { applied, holdsRows }: Asked,
): boolean {
  return (
    holdsRows || outcomes.length > 0 || applied.length > 0 || Boolean(settlements ?? download?.tables.length)
  );
}

/** Takes in the answer to the uploads `ids`. `asked.applied` includes those. */
export function takeAnswer(
  tx: Transaction,
  ids: readonly string[],
  asked: Asked,
  answer: Answer,
  makeRoom: () => void,
): void {
  const { user, witness, outcomes = [], settlements, download, stored } = answer;
  const catalogue = catalogueOf(tx);
  if (answer.next === 'resend') {
    sendAllAgain(tx);
    dropLentKeys(tx);
    setUnfinishedDownload(tx, null);
    const lostWitness = readState(tx, 'lostWitness') ?? asked.witness;
    return writeState(tx, { cursor: null, witness: null, isResending: true, lostWitness });
  }
  writeState(tx, { ...(user && { user }), ...(witness && { witness }) });
  if (answer.keys) takeLentKeys(tx, catalogue, answer.keys);
  outcomes.forEach((outcome, index) => {
    const id = ids[index]!;
    const entry = outcome.moves && findEntry(tx, id);
    if (entry?.state === 'pending') followKeyMoves(tx, catalogue, movesMadeBy(entry.changes, outcome), entry);
    takeOutcome(tx, catalogue, id, outcome);
  });
  for (const [id, settlement] of Object.entries(settlements ?? {}))
    takeSettlement(tx, catalogue, id, settlement);
  // Another tab may have downloaded meanwhile, and its rows may be the newer.
  if (readState(tx, 'cursor') === asked.cursor) {
    if (download) advance(tx, download, asked, makeRoom);
    if (stored) setUnfinishedDownload(tx, { ...stored, kind: 'changes', asked });
  }
  if (!mayChangeRows(answer, asked)) return;
  if (download || settlements || outcomes.some(({ refusal, clashes, moves }) => refusal || clashes || moves))
    rebase(tx, catalogue);
  forgetTouched(tx);
}

function advance(tx: Transaction, download: Download, { applied }: Asked, makeRoom: () => void): void {
  const catalogue = catalogueOf(tx);
  setUnfinishedDownload(tx, null);
  confirm(tx, catalogue, applied, download.objects);
  // Before the rows come, as a file never shrinks.
  makeRoom();
  takeDownload(tx, catalogue, download);
  writeState(tx, { cursor: download.cursor, cursorModules: null, lastSuccess: Date.now() });
}
