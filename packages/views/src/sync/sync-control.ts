import ko from 'knockout';
import { type ControlContext, type Render, takeAttributes } from '../controls/control.ts';
import { element } from '../frame/element.ts';
import { owning } from '../ownership.ts';
import { CardList } from './card-list.ts';
import { DecisionCard, HeldRowCard, ProblemCard } from './cards.ts';
import { line } from './parts.ts';
import type { Decision, Problem } from './source.ts';
import { StatusBar } from './status-bar.ts';
import { syncText } from './texts.ts';

/** A sync may change the outbox many times in a row, and each reading takes all of its problems. */
const READ_EVERY_MS = 50;

export const renderSync: Render = (tag) => takeAttributes(tag, element('div', { className: 'pedlar-sync' }));

/** It replaces the control's content, because a copy comes with that of its original. */
export function awakenSync(control: HTMLElement, { sync, confirm, onRemoval }: ControlContext): void {
  if (!sync) return control.replaceChildren(line(syncText('local'), 'pedlar-hint'));

  const bar = new StatusBar(sync);
  const problemList = new CardList<Problem>(
    (problem) => (problem.isHeld ? new HeldRowCard(sync, problem) : new ProblemCard(sync, problem, confirm)),
    bar.summary,
  );
  const decisionList = new CardList<Decision>((decision) => new DecisionCard(sync, decision), bar.summary);
  control.replaceChildren(bar.element, problemList.element, decisionList.element);

  // They end with the control, and not with the view whose code is running.
  const computeds = owning(undefined, () => {
    const problems = ko.pureComputed(() => sync.problems()).extend({ rateLimit: READ_EVERY_MS });
    // The bar must not say "Up to date" between a problem and its decision, so these are read at once.
    const decisions = ko.pureComputed(() => sync.decisions());
    return [
      ko.computed(() => bar.show(sync.status(), decisions().length)),
      ko.computed(() => problemList.show(problems())),
      ko.computed(() => decisionList.show(decisions())),
    ];
  });
  onRemoval(control, () => computeds.forEach((computed) => computed.dispose()));
}
