import { identityOf } from '@pedlar/model';
import type { PageInput } from '../navigation/page-input.ts';
import type { DrawnRows, Wanted } from './drawn-rows.ts';
import type { RowSource } from './row-source.ts';
import type { Placed, UnfinishedRows } from './unfinished-rows.ts';

/**
 * Decides what becomes of a row with the user's input in it when the list's data changes. One row at a time can be a
 * guest: it is drawn although the data would not put it in sight, because the user is typing in it or has to correct it.
 */
export class RowKeeper {
  private guest: Placed | undefined;
  /** The items whose rows may have been deleted by the user's latest tap. */
  private tapped: Placed | undefined;
  private hasDataChanged = false;

  constructor(
    private readonly control: Element,
    private readonly input: PageInput,
    private readonly drawn: DrawnRows,
    private readonly unfinished: UnfinishedRows,
  ) {}

  invite(placed: Placed | undefined): void {
    this.guest = placed;
  }

  /** Call it when the source has changed, before the rows are drawn again. */
  dataChanged(source: RowSource): void {
    const { lastEvent, typed } = this.input;
    const target = lastEvent?.target as Element | undefined;
    const isTap = lastEvent?.type === 'click' && !target!.closest('.pedlar-field, input, textarea, select');
    this.tapped = isTap ? this.drawn.around(target) : undefined;
    this.hasDataChanged = true;

    const focused = document.activeElement;
    const inUse = this.drawn.around(focused);
    const isGuest = inUse !== undefined && inUse.item === this.guest?.item;
    const stays = inUse && !this.tapped && (isGuest || typed.typingIn === focused);
    // A row of a live query that a sync has deleted stays too, and saving it says so.
    this.guest = stays && (source.has(inUse.item) || source.kind === 'live') ? inUse : undefined;
  }

  /** Adds the guest to the rows in sight. It ends when its place has been scrolled away. */
  withGuest(rows: Wanted[], count: number): Wanted[] {
    const { guest } = this;
    if (!guest) return rows;
    const identity = identityOf(guest.item);
    const index = Math.min(guest.index, count - 1);
    const at = rows.findIndex((row) => row.index === index);
    const isInSight = rows.some(({ item }) => identityOf(item) === identity);
    if (isInSight || (at < 0 && count > 0)) {
      this.guest = undefined;
      return rows;
    }
    return [...rows.slice(0, at), { ...guest, isGuest: true }, ...rows.slice(Math.max(0, at))];
  }

  /** Call it after drawing. Input that belongs to a deleted item must not hold the user back. */
  forgetDeleted(source: RowSource): void {
    if (!this.hasDataChanged) return;
    this.hasDataChanged = false;
    const { tapped } = this;
    // After a key or a tap elsewhere on the page, an item that has left was probably filtered out by the app.
    const target = this.input.lastEvent?.target as Node | undefined;
    const mayBeFiltered =
      source.kind === 'computed' ||
      (target !== undefined && target.isConnected && !this.control.contains(target));
    this.unfinished.forget((item) => {
      if (source.kind === 'live') return item === tapped?.item || !source.has(item);
      return !source.has(item) && (item === tapped?.item || !mayBeFiltered);
    });
  }
}
