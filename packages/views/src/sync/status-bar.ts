import { element } from '../frame/element.ts';
import { formatDate } from '../locale/formats.ts';
import { button, line, setText } from './parts.ts';
import type { SyncSource, SyncStatus } from './source.ts';
import { syncText } from './texts.ts';

/** How sync is doing, and the button that starts it. */
export class StatusBar {
  readonly summary = element('p', { role: 'status', tabIndex: -1 });
  readonly element: HTMLElement;
  private readonly lastSuccess = line('', 'pedlar-hint');
  private readonly progress = element('progress', { hidden: true, ariaLabel: syncText('syncing') });

  constructor(sync: SyncSource) {
    // The status tells of a failure.
    const run = button('run', () => sync.run().catch(() => {}), 'ui-btn-inline');
    const words = element('div', {}, this.summary, this.lastSuccess);
    this.element = element('div', { className: 'pedlar-sync-bar' }, words, run, this.progress);
  }

  show(status: SyncStatus, decisions: number): void {
    const { state, problems, lastSuccess, progress } = status;
    setText(this.summary, summaryOf(status, decisions));
    setText(this.lastSuccess, lastSuccess ? syncText('last', formatDate(lastSuccess)) : syncText('never'));
    this.element.classList.toggle(
      'pedlar-sync-trouble',
      problems > 0 || state === 'failed' || state === 'signedOut',
    );
    this.progress.hidden = state !== 'syncing';
    if (progress && Number.isFinite(progress.share)) this.progress.value = progress.share;
    else this.progress.removeAttribute('value');
  }
}

/** It says "Up to date" only if there is nothing else to say. */
function summaryOf({ state, pending, problems, lastSuccess, error }: SyncStatus, decisions: number): string {
  const lines: string[] = [];
  if (problems > 0) lines.push(syncText('problems', problems));
  if (decisions > 0) lines.push(syncText('decisions', decisions));
  if (pending > 0) lines.push(syncText('unsent', pending));
  // Beside other lines the progress bar says it, so that the screen does not jump with each sync.
  const isSaidByBar = state === 'syncing' && lines.length > 0;
  if (state !== 'idle' && !isSaidByBar) lines.push(syncText(state, error?.message));
  return lines.join('\n') || (lastSuccess ? syncText('upToDate') : '');
}
