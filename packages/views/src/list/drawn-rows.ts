import { identityOf } from '@pedlar/model';
import ko from 'knockout';
import { element } from '../frame/element.ts';
import type { Placed, UnfinishedRows } from './unfinished-rows.ts';

/** A row to draw. */
export interface Wanted extends Placed {
  /** The heading above it, if it starts a group. */
  readonly heading?: string | undefined;
  /** It is not among the rows in sight, and shares the place of the row that has its index. */
  readonly isGuest?: boolean;
}

interface Drawn {
  readonly row: HTMLElement;
  readonly index: ko.Observable<number>;
  wanted: Wanted;
  divider?: HTMLElement | undefined;
}

const heightOf = (node: Element | undefined): number => node?.getBoundingClientRect().height ?? 0;

/** The rows of a list that are in the DOM. A row whose item stays in sight stays as it is. */
export class DrawnRows {
  private drawn: Drawn[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly template: Element,
    private readonly context: ko.BindingContext,
    private readonly unfinished: UnfinishedRows,
  ) {}

  /** One for each index. */
  get heights(): number[] {
    const heights: number[] = [];
    let guestHeight = 0;
    for (const { row, divider, wanted } of this.drawn) {
      if (wanted.isGuest) guestHeight = heightOf(row);
      else heights.push(heightOf(row) + heightOf(divider) + guestHeight);
      if (!wanted.isGuest) guestHeight = 0;
    }
    return heights;
  }

  /** The item whose row holds `node`. */
  around(node: EventTarget | null | undefined): Placed | undefined {
    return this.drawn.find(({ row }) => node instanceof Node && row.contains(node))?.wanted;
  }

  has(item: unknown): boolean {
    return this.drawn.some(({ wanted }) => wanted.item === item);
  }

  rowOf(item: unknown): Element | undefined {
    const identity = identityOf(item);
    return this.drawn.find(({ wanted }) => identityOf(wanted.item) === identity)?.row;
  }

  /** `count` is the number of rows in the whole list. */
  draw(rows: readonly Wanted[], count: number): void {
    const leaving = [...this.drawn];
    const kept = rows.map(({ item }) => {
      const at = leaving.findIndex(({ wanted }) => wanted.item === item);
      return at < 0 ? undefined : leaving.splice(at, 1)[0];
    });
    for (const drawn of leaving) this.remove(drawn, rows);

    let next = this.list.firstElementChild;
    const put = (node: HTMLElement): void => {
      // Moving a row would take the focus from it, so the others move around it.
      if (node === next || node.contains(document.activeElement)) next = node.nextElementSibling;
      else this.list.insertBefore(node, next);
    };
    this.drawn = rows.map((wanted, at) => {
      const drawn = kept[at] ?? {
        row: document.importNode(this.template, true) as HTMLElement,
        index: ko.observable(wanted.index),
        wanted,
      };
      drawn.wanted = wanted;
      const { heading } = wanted;
      if (drawn.divider && drawn.divider.textContent !== heading) {
        if (drawn.divider === next) next = next.nextElementSibling;
        drawn.divider = void drawn.divider.remove();
      }
      if (heading !== undefined)
        put((drawn.divider ??= element('li', { className: 'ui-li-divider' }, heading)));
      put(drawn.row);
      drawn.index(wanted.index);
      const [position, size] = [String(wanted.index + 1), String(count)];
      if (drawn.row.ariaPosInSet !== position) drawn.row.ariaPosInSet = position;
      if (drawn.row.ariaSetSize !== size) drawn.row.ariaSetSize = size;
      if (!kept[at]) this.bind(drawn);
      return drawn;
    });
    for (const [at, { row, wanted }] of this.drawn.entries())
      if (!kept[at]) this.unfinished.enter(row, wanted.item);
  }

  private bind({ row, index, wanted }: Drawn): void {
    const addIndex = (child: ko.BindingContext): unknown => Object.assign(child, { $index: index });
    ko.applyBindings(this.context.createChildContext(wanted.item, undefined, addIndex), row);
  }

  private remove({ row, divider, wanted }: Drawn, rows: readonly Wanted[]): void {
    const isReplaced =
      row.contains(document.activeElement) &&
      rows.some(({ item }) => identityOf(item) === identityOf(wanted.item));
    this.unfinished.leave(row, wanted, isReplaced);
    divider?.remove();
    ko.removeNode(row);
  }
}
