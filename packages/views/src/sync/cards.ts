// One card for each problem, and for each decision of the office.
import { messageOf, PedlarError } from '@pedlar/schema';
import type { ControlContext } from '../controls/control.ts';
import { DESTRUCTIVE } from '../frame/dialogs.ts';
import { element } from '../frame/element.ts';
import { formatDate } from '../locale/formats.ts';
import { uiText } from '../locale/texts.ts';
import { drawChange, shorten } from './changes.ts';
import { Correction } from './correction.ts';
import { actions, button, focusOn, line, paged, setText } from './parts.ts';
import type { Decision, Problem, Saved, SyncSource } from './source.ts';
import { syncText, type TextKey, textOfCode } from './texts.ts';

const LONGEST_MESSAGE = 500;
const ERROR = 'pedlar-sync-error';

export class Card<Item extends Saved> {
  readonly element: HTMLElement;
  protected readonly failure = element('p', { className: ERROR, role: 'alert' });
  private isBusy = false;

  constructor(
    protected readonly sync: SyncSource,
    protected item: Item,
    title: TextKey,
  ) {
    const savedAt = syncText('savedAt', formatDate(item.savedAt));
    this.element = element(
      'div',
      { className: 'pedlar-sync-card', role: 'group', ariaLabel: `${syncText(title)}. ${savedAt}` },
      element('h2', {}, syncText(title)),
      line(savedAt, 'pedlar-hint'),
    );
  }

  /** Takes a newer reading of the same entry. */
  update(item: Item): void {
    this.item = item;
  }

  protected drawChanges(): HTMLElement {
    return paged(this.item.changes, (change) => drawChange(this.sync, change));
  }

  /** Runs one action at a time, and shows its failure. */
  protected async attempt(action: () => Promise<void>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.failure.textContent = '';
    try {
      await action();
    } catch (error) {
      this.failure.textContent = `${syncText('notDone')}\n${explain(error)}`;
    } finally {
      this.isBusy = false;
    }
  }
}

export class DecisionCard extends Card<Decision> {
  constructor(sync: SyncSource, decision: Decision) {
    const { id, result, isEdited, note, lateCorrection } = decision;
    super(sync, decision, result === 'accepted' && isEdited ? 'edited' : result);
    this.element.append(
      line(note ? syncText('note', note) : ''),
      line(syncText('youSaved'), 'pedlar-hint'),
      this.drawChanges(),
      ...(lateCorrection
        ? [line(syncText('tooLate'), ERROR), paged(lateCorrection, (change) => drawChange(sync, change))]
        : []),
      this.failure,
      button('acknowledge', () => this.attempt(() => sync.discard(id))),
    );
  }
}

/** There is nothing to retry or to lose: each sync tries the row again. */
export class HeldRowCard extends Card<Problem> {
  constructor(sync: SyncSource, problem: Problem) {
    super(sync, problem, 'held');
    this.element.append(
      line(syncText('heldWhy')),
      line(shorten(problem.message, LONGEST_MESSAGE), 'pedlar-hint'),
      this.drawChanges(),
      this.failure,
      button('hide', () => this.attempt(() => sync.discard(problem.id))),
    );
  }
}

export class ProblemCard extends Card<Problem> {
  private readonly copy = line('', 'pedlar-hint');
  private readonly body = element('div');

  constructor(
    sync: SyncSource,
    problem: Problem,
    private readonly confirm: ControlContext['confirm'],
  ) {
    super(sync, problem, problem.code === 'CONFLICT' ? 'conflict' : 'refused');
    this.element.append(drawReasons(problem), this.body);
    this.showValues();
    this.update(problem);
  }

  override update(problem: Problem): void {
    super.update(problem);
    setText(this.copy, syncText(problem.isKept ? 'kept' : 'notKept'));
  }

  private showValues(): void {
    const { id, changes } = this.item;
    const correct = button('correct', () => this.showFields());
    correct.hidden = changes.every(({ action }) => action === 'delete');
    const retry = button('retry', () => this.attempt(() => this.sync.retry(id)));
    const discard = button('discard', () => this.attempt(() => this.discard()), DESTRUCTIVE);
    this.body.replaceChildren(this.drawChanges(), this.copy, this.failure, actions(correct, retry, discard));
  }

  private showFields(): void {
    const { id, changes } = this.item;
    const correction = new Correction(this.sync, changes);
    const cancel = button('keep', () => {
      this.showValues();
      focusOn(this.element);
    });
    cancel.textContent = uiText('cancel');
    const submit = button('retry', null, 'ui-btn-b');
    submit.type = 'submit';
    const form = element(
      'form',
      { noValidate: true },
      correction.element,
      this.failure,
      actions(cancel, submit),
    );
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      // The control may be inside a form of the app's.
      event.stopPropagation();
      if (correction.check()) void this.attempt(() => this.sync.retry(id, correction.edit));
    });
    this.body.replaceChildren(form);
    focusOn(form);
  }

  private async discard(): Promise<void> {
    const { id, isKept } = this.item;
    const isConfirmed = await this.confirm(syncText(isKept ? 'discardKept' : 'discardOnly'), {
      title: syncText('askDiscard'),
      okLabel: syncText('discard'),
      cancelLabel: syncText('keep'),
      destructive: true,
    });
    if (!isConfirmed) return;
    // The office may have decided meanwhile. Its decision has the same id, and the user has yet to read it.
    const problem = this.sync.problems().find((each) => each.id === id);
    if (!problem) return;
    this.update(problem);
    return isKept && !problem.isKept ? this.discard() : this.sync.discard(id);
  }
}

function drawReasons({ code, message, faults }: Problem): HTMLElement {
  const reason = (text: string): HTMLElement => line(shorten(text, LONGEST_MESSAGE), ERROR);
  if (faults.length > 0) return paged([...new Set(faults.map((fault) => fault.message))], reason);
  const words = textOfCode(code);
  // For these two, the server's message adds nothing.
  const hasDetail = words && code !== 'CONFLICT' && code !== 'DEPENDS_ON_REFUSED';
  const detail = hasDetail ? shorten(message, LONGEST_MESSAGE) : '';
  return element('div', {}, reason(words ?? message), line(detail, 'pedlar-hint'));
}

function explain(error: unknown): string {
  const code = error instanceof PedlarError ? error.code : '';
  // That is how a retry fails while an earlier problem is unsettled.
  const words = textOfCode(code === 'INVALID_STATE' ? 'DEPENDS_ON_REFUSED' : code);
  return words ?? shorten(messageOf(error), LONGEST_MESSAGE);
}
