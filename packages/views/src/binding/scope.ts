import type ko from 'knockout';
import type { BindingScope, CompiledView } from '../definitions.ts';
import type { PageInput } from '../navigation/page-input.ts';

/** What Pedlar's own engine is told of a page, besides. */
export interface PageScope extends BindingScope {
  readonly currency: string | undefined;
  /** False while the page is first being bound. */
  isShown: boolean;
  readonly compiled: CompiledView['$bindings'];
  /** A binding on `element` is being evaluated, so the element may be about to change. */
  touched(element: Element): void;
  /** `element` is about to be bound, and may be a copy of a control. */
  awaken(element: Element): void;
  /** For nodes that are not from the layout. */
  renderControls(content: ParentNode): void;
  /** Work that a tap has started is under way, until the function that this returns is called. */
  beginWork(): () => void;
  readonly input: PageInput;
}

export const scopeOf = (context: ko.BindingContext): PageScope | undefined =>
  (context as { $pedlar?: PageScope }).$pedlar;

export type Accessors = Record<string, () => unknown>;
export type Writers = Record<string, ((value: unknown) => void) | undefined>;

/** The key under which knockout keeps the functions that assign to plain properties. */
export const WRITERS = '_ko_property_writers';
