import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';

const FIRST_GUESS = 60;
const OVERSCAN = 6;
/** Until a row's height is known, laying out more than these would be work in vain. */
const GUESSED_ROWS = 100;

/** Works out which rows of a list are in sight, and stands in for the others with padding. */
export class RowWindow {
  private readonly virtualizer: Virtualizer<HTMLElement, HTMLElement>;
  private readonly unmount: () => void;
  private usualHeight: number | undefined;
  private count = 0;

  constructor(
    private readonly list: HTMLElement,
    private readonly scroller: HTMLElement,
    onChange: () => void,
  ) {
    this.virtualizer = new Virtualizer<HTMLElement, HTMLElement>({
      count: 0,
      overscan: OVERSCAN,
      initialRect: { width: scroller.clientWidth, height: scroller.clientHeight },
      initialOffset: () => scroller.scrollTop,
      getScrollElement: () => scroller,
      estimateSize: () => this.usualHeight ?? FIRST_GUESS,
      scrollToFn: elementScroll,
      observeElementRect,
      observeElementOffset,
      onChange,
    });
    this.unmount = this.virtualizer._didMount();
    this.virtualizer._willUpdate();
  }

  /** The rows to draw, from `first` up to but without `end`. */
  rangeOf(total: number): { first: number; end: number } {
    this.count = total;
    const count = this.usualHeight === undefined ? Math.min(total, GUESSED_ROWS) : total;
    const { virtualizer, scroller, list } = this;
    const scrollMargin = Math.round(
      list.getBoundingClientRect().top - scroller.getBoundingClientRect().top + scroller.scrollTop,
    );
    if (count !== virtualizer.options.count || scrollMargin !== virtualizer.options.scrollMargin) {
      virtualizer.setOptions({ ...virtualizer.options, count, scrollMargin });
    }
    const indexes = virtualizer.getVirtualIndexes();
    // A list that has no size yet still draws a few rows, which give it one.
    return indexes.length > 0
      ? { first: indexes[0]!, end: indexes.at(-1)! + 1 }
      : { first: 0, end: Math.min(count, OVERSCAN) };
  }

  /** Takes the heights of the rows that are drawn, and pads the list to the height that all would have. */
  place(first: number, heights: readonly number[]): void {
    const { virtualizer, list } = this;
    if (this.usualHeight === undefined && heights.at(-1)) {
      this.usualHeight = Math.min(...heights.slice(-3));
      virtualizer.measure();
      virtualizer.setOptions({ ...virtualizer.options, count: this.count });
      virtualizer.getTotalSize();
    }
    heights.forEach((height, index) => height > 0 && virtualizer.resizeItem(first + index, height));
    const total = virtualizer.getTotalSize();
    const { measurementsCache, options } = virtualizer;
    const top = heights.length > 0 ? measurementsCache[first]!.start - options.scrollMargin : 0;
    const bottom =
      heights.length > 0
        ? total - (measurementsCache[first + heights.length - 1]!.end - options.scrollMargin)
        : 0;
    list.style.paddingBlock = `${top}px ${Math.max(0, bottom)}px`;
  }

  /** Scrolls a row to the middle. `rangeOf` follows at once, and does not wait for the scroll event. */
  scrollTo(index: number): void {
    const { virtualizer, scroller } = this;
    const start = virtualizer.measurementsCache[index]?.start ?? 0;
    scroller.scrollTop = start - scroller.clientHeight / 2;
    virtualizer.scrollOffset = scroller.scrollTop;
  }

  close(): void {
    this.unmount();
  }
}
