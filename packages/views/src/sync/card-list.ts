import { element } from '../frame/element.ts';
import type { Card } from './cards.ts';
import { button, focusOn, PAGE_SIZE, showRest } from './parts.ts';
import type { Saved } from './source.ts';

/** The first cards of a list that changes. A card is never drawn again or moved, so it keeps its text and its focus. */
export class CardList<Item extends Saved> {
  private readonly more = button('more', () => this.showMore());
  readonly element = element('div', {}, this.more);
  private readonly cards = new Map<string, Card<Item>>();
  private items: readonly Item[] = [];
  private limit = PAGE_SIZE;

  constructor(
    private readonly createCard: (item: Item) => Card<Item>,
    /** Gets the focus when the card that had it goes. */
    private readonly fallback: HTMLElement,
  ) {
    this.more.hidden = true;
  }

  show(items: readonly Item[]): void {
    this.items = items;
    const shown = items.filter(({ id }, index) => index < this.limit || this.cards.has(id));
    this.removeAllBut(new Set(shown.map(({ id }) => id)));
    let next: HTMLElement = this.more;
    for (const item of shown.reverse()) {
      const card = this.cards.get(item.id) ?? this.createCard(item);
      if (this.cards.has(item.id)) card.update(item);
      else next.before(card.element);
      this.cards.set(item.id, card);
      next = card.element;
    }
    showRest(this.more, items.length - shown.length);
  }

  private removeAllBut(ids: ReadonlySet<string>): void {
    for (const [id, card] of this.cards) {
      if (ids.has(id)) continue;
      // The user stays where they are in a long list.
      if (card.element.contains(document.activeElement)) this.fallback.focus({ preventScroll: true });
      card.element.remove();
      this.cards.delete(id);
    }
  }

  private showMore(): void {
    const first = this.items.find(({ id }) => !this.cards.has(id));
    this.limit = this.cards.size + PAGE_SIZE;
    this.show(this.items);
    focusOn(first && this.cards.get(first.id)?.element);
  }
}
