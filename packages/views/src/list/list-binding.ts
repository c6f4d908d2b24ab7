import type { Misfit } from '@pedlar/model';
import { andThen, isThenable, PedlarError } from '@pedlar/schema';
import ko from 'knockout';
import { partOf } from '../binding/part-of.ts';
import { type PageScope, scopeOf } from '../binding/scope.ts';
import { uiText } from '../locale/texts.ts';
import type { FaultyRows } from '../navigation/page-input.ts';
import { owning } from '../ownership.ts';
import { DrawnRows } from './drawn-rows.ts';
import { RowKeeper } from './row-keeper.ts';
import { type Rows, type RowSource, rowSourceOf } from './row-source.ts';
import { RowWindow } from './row-window.ts';
import { UnfinishedRows } from './unfinished-rows.ts';

const SEARCH_AFTER_MS = 100;
/** Enough for the first screen of any device, so that it takes one read. */
const FIRST_ROWS = 40;
const NEW_ROWS_PER_STEP = 6;
const SCROLLER = '.pedlar-split > *, .pedlar-dialog, .pedlar-page';

/** The `list` binding of `<pedlar-list>`. */
export function bindList(
  list: HTMLElement,
  accessor: () => unknown,
  all: ko.AllBindings,
  context: ko.BindingContext,
): void {
  if (!list.matches('.pedlar-rows'))
    throw new PedlarError('BINDING_FAILED', 'The binding "list" belongs on a <pedlar-list>.');
  const { input } = scopeOf(context)!;
  const view = new ListView(list, context, () => all.get('divider'));
  input.lists.set(list, view);
  const following = ko.pureComputed(() => rowSourceOf(accessor(), () => view.dataChanged()));
  const subscription = owning(undefined, () => following.subscribe((source) => view.setSource(source)));
  view.setSource(following.peek());
  ko.utils.domNodeDisposal.addDisposeCallback(list, () => {
    subscription.dispose();
    input.lists.delete(list);
    view.close();
  });
}

class ListView implements FaultyRows {
  private readonly drawn: DrawnRows;
  private readonly unfinished: UnfinishedRows;
  private readonly keeper: RowKeeper;
  private readonly report: PageScope['report'];
  /** A row that is being brought into sight. */
  private revealing: { readonly item: unknown; onShown(row: Element): void } | undefined;
  private readonly searchBox: HTMLInputElement | null;
  private readonly empty: HTMLElement;
  private readonly resizes = new ResizeObserver(() => this.updateSoon());
  private window: RowWindow | undefined;
  private source: RowSource | undefined;
  private search = '';
  /** The result of a search that the user types is shown in steps, so that their next key never has to wait. */
  private typedSearch: 'reading' | 'drawing' | undefined;
  /** The rows last read, which may be more than are drawn. Unset when they are out of date. */
  private read: (Rows & { readonly first: number }) | undefined;
  private count = 0;
  private isReading = false;
  private isUpdating = false;
  private generation = 0;
  private frame = 0;
  private step: ReturnType<typeof setTimeout> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly list: HTMLElement,
    context: ko.BindingContext,
    private readonly dividerOf: () => unknown,
  ) {
    const control = list.parentElement!;
    const template = control.querySelector('template')!.content.firstElementChild!;
    const { input, report } = scopeOf(context)!;
    this.report = report;
    this.unfinished = new UnfinishedRows(input);
    this.drawn = new DrawnRows(list, template, context, this.unfinished);
    this.keeper = new RowKeeper(control, input, this.drawn, this.unfinished);
    this.empty = control.querySelector(':scope > .pedlar-empty')!;
    this.searchBox = control.querySelector(':scope > .pedlar-search input');
    this.searchBox?.addEventListener('input', ({ isTrusted }) => {
      clearTimeout(this.timer);
      if (isTrusted) this.timer = setTimeout(() => this.takeSearch('reading'), SEARCH_AFTER_MS);
      else this.takeSearch(undefined);
    });
    this.resizes.observe(list);
  }

  setSource(source: RowSource): void {
    this.source?.close();
    this.source = source;
    this.dataChanged();
  }

  dataChanged(): void {
    if (this.source) ko.ignoreDependencies(() => this.keeper.dataChanged(this.source!));
    this.refresh();
  }

  refusals(): Misfit[] {
    return this.unfinished.refusals;
  }

  reveal(onShown: (row: Element) => void): boolean {
    const faulty = this.unfinished.firstFaulty;
    if (!faulty) return false;
    const index = Math.max(0, Math.min(faulty.index, this.count - 1));
    this.typedSearch = undefined;
    this.revealing = { item: faulty.item, onShown };
    this.window?.scrollTo(index);
    this.keeper.invite({ item: faulty.item, index });
    this.update();
    return true;
  }

  private refresh(): void {
    this.generation++;
    this.read = undefined;
    this.isReading = false;
    this.update();
  }

  close(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    clearTimeout(this.step);
    this.resizes.disconnect();
    this.window?.close();
    this.source = void this.source?.close();
  }

  private takeSearch(typedSearch: ListView['typedSearch']): void {
    if (this.search === this.searchBox!.value) return;
    this.search = this.searchBox!.value;
    this.typedSearch = typedSearch;
    this.count = 0;
    this.keeper.invite(undefined);
    // The box sticks to the top, so the user may be far down the list.
    const scroller = this.list.closest(SCROLLER)!;
    scroller.scrollTop += Math.min(
      0,
      this.list.parentElement!.getBoundingClientRect().top - scroller.getBoundingClientRect().top,
    );
    this.refresh();
  }

  private updateSoon(): void {
    // A step of a typed search gets a task of its own, apart from the frame that paints the step before.
    if (this.typedSearch && this.list.isConnected) {
      clearTimeout(this.step);
      this.step = setTimeout(() => this.update());
      return;
    }
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.update();
    });
  }

  private update(): void {
    const scroller = this.list.closest<HTMLElement>(SCROLLER);
    if (!this.source || this.isReading) return;
    if (this.isUpdating || !scroller?.isConnected) return this.updateSoon();
    this.isUpdating = true;
    try {
      this.window ??= new RowWindow(this.list, scroller, () => this.isUpdating || this.update());
      owning(undefined, () => ko.ignoreDependencies(() => this.show(this.window!)));
    } finally {
      this.isUpdating = false;
    }
  }

  /** Reads the rows in sight if they are not at hand, and draws them. */
  private show(window: RowWindow): void {
    const { first, end } = this.count > 0 ? window.rangeOf(this.count) : { first: 0, end: 0 };
    // A divider depends on the row before.
    const from = Math.max(0, first - 1);
    const { read } = this;
    if (!read || from < read.first || end > read.first + read.items.length)
      return this.fetch(window, from, end);

    if (this.typedSearch === 'reading') {
      this.typedSearch = 'drawing';
      return this.updateSoon();
    }

    const items = read.items.slice(from - read.first, end - read.first);
    const divider = this.dividerOf();
    const headings = items.map((item) => (divider ? String(partOf(item, divider) ?? '') : undefined));
    const rows = items.map((item, at) => ({
      item,
      index: from + at,
      heading: headings[at] === headings[at - 1] ? undefined : headings[at],
    }));
    if (this.count === 0) window.rangeOf(0);
    let wanted = this.keeper.withGuest(rows.slice(first - from), this.count);
    const later = this.typedSearch && wanted.filter(({ item }) => !this.drawn.has(item))[NEW_ROWS_PER_STEP];
    if (later) wanted = wanted.slice(0, wanted.indexOf(later));
    else this.typedSearch = undefined;
    this.drawn.draw(wanted, this.count);
    this.keeper.forgetDeleted(this.source!);
    window.place(first, this.drawn.heights);
    this.empty.textContent =
      this.count > 0 ? '' : this.search.trim() ? uiText('noMatch') : this.empty.dataset.text!;

    const after = window.rangeOf(this.count);
    if (later || after.first !== first || after.end !== end) this.updateSoon();

    const { revealing } = this;
    this.revealing = undefined;
    const row = revealing && this.drawn.rowOf(revealing.item);
    if (row) revealing.onShown(row);
  }

  private fetch(window: RowWindow, from: number, end: number): void {
    const { generation } = this;
    const first = Math.max(0, from - FIRST_ROWS / 4);
    const length = Math.max(FIRST_ROWS, end - first + FIRST_ROWS / 4);
    const take = (rows: Rows): void => {
      if (generation !== this.generation) return;
      // Rows may have been deleted between the count and the read. The commit that did it is about to be announced.
      const count =
        rows.items.length < length && rows.count > first
          ? Math.min(rows.count, first + rows.items.length)
          : rows.count;
      this.read = { ...rows, first };
      this.count = count;
      this.isReading = false;
      if (this.isUpdating) this.show(window);
      else this.update();
    };
    const reading = andThen(this.source!.read(this.search, first, length), take);
    if (!isThenable(reading)) return;
    this.isReading = true;
    reading.catch(this.report);
  }
}
