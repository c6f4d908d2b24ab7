// oxlint-disable-next-line typescript/triple-slash-reference -- these libraries ship no types
/// <reference path="./libraries.d.ts" />
import $ from './quiet-jquery.ts';
import 'jquery-migrate/dist/jquery-migrate.js';
import install from 'jquery-mobile/dist/jquery.mobile.js';
import { installFieldPlugins } from './field-plugins.ts';

// The files of this folder are all that call jQuery Mobile. Pedlar uses its widgets, and none of its navigation.

const SETTINGS = {
  autoInitializePage: false,
  ajaxEnabled: false,
  hashListeningEnabled: false,
  linkBindingEnabled: false,
  pushStateEnabled: false,
  hideUrlBar: false,
  keepNative: "[data-role='none'], input[type='range']",
};

/** The widgets that style their items, and have to be told when those change. */
const COLLECTIONS = ['listview', 'controlgroup', 'collapsibleset'];

/** What jQuery Mobile's own code makes a widget of. */
export const WIDGETS =
  ':is(button, [data-role], [data-type=range], [data-filter=true], .ui-bar > a):not([data-role=none], [data-role=flipswitch])';

interface Collapsible {
  readonly options: { collapsed: boolean };
  readonly _ui: { heading: JQuery };
  _destroy(): void;
  destroy(): void;
  _handleExpandCollapse(isCollapsed: boolean): void;
}
interface Mobile {
  keepNative: string;
  popup: { prototype: { options: { history: boolean } } };
  controlgroup: { prototype: object };
}
type Widgets = Record<string, (...args: unknown[]) => unknown>;

const mobile = (): Mobile => ($ as unknown as { mobile: Mobile }).mobile;
const call = (target: Element | JQuery, widget: string, ...args: unknown[]): unknown =>
  ($(target) as unknown as Widgets)[widget]!(...args);
const collapsibleOf = (element: Element): Collapsible | undefined => $(element).data('mobile-collapsible');

let isInstalled = false;

/** Gives the page `jQuery` and `$`, which views use and knockout looks for. `wrap` goes before each enhancement. */
export function installJQueryMobile(wrap: (root: ParentNode) => void): void {
  if (isInstalled) return;
  isInstalled = true;
  Object.assign(window, { jQuery: $, $ });
  $(document).one('mobileinit', () => {
    // jQuery Mobile's own step of this name would replace search and range inputs by copies, with no bindings.
    const degradeInputsWithin = (roots: JQuery): void => roots.get().forEach(wrap);
    Object.assign(mobile(), SETTINGS, { pageContainer: $(document.body), degradeInputsWithin });
    mobile().popup.prototype.options.history = false;
    Object.assign(mobile().controlgroup.prototype, {
      _childWidgets: [],
      // A group whose children knockout renders holds them itself.
      container(this: { _ui: { childWrapper: JQuery }; element: JQuery }): JQuery {
        return this._ui.childWrapper.length > 0 ? this._ui.childWrapper : this.element;
      },
    });
    installFieldPlugins();
  });
  install($);
  // Its navigation would have opened and closed popups.
  $(document).on(
    'click',
    '.pedlar a[data-rel=popup], .ui-popup a[data-rel=back]',
    function (this: HTMLAnchorElement, event) {
      event.preventDefault();
      const isOpening = this.dataset.rel === 'popup';
      const popup = isOpening ? document.getElementById(this.hash.slice(1))! : $(this).closest('.ui-popup');
      call(popup, 'popup', isOpening ? 'open' : 'close', { positionTo: 'window', transition: 'none' });
    },
  );
  document.documentElement.classList.remove('ui-mobile', 'ui-mobile-rendering');
}

/** Leaves out the elements that are to stay as the browser draws them. */
export function withoutNative(elements: NodeListOf<HTMLElement>): HTMLElement[] {
  if (elements.length === 0) return [];
  return (call($(elements).not(mobile().keepNative), 'jqmEnhanceable') as JQuery).get();
}

/** Turns the markup inside `element` into widgets. What is a widget already stays as it is. */
export function enhanceWithin(element: Element): void {
  const collapsibles = [...element.querySelectorAll('[data-role=collapsible]')];
  const fresh = collapsibles.filter((collapsible) => !collapsibleOf(collapsible));
  call(element, 'enhanceWithin');
  // Their markup was drawn before a binding could set `data-collapsed`.
  for (const widget of fresh.map(collapsibleOf)) widget?._handleExpandCollapse(widget.options.collapsed);
}

/** Ends a collapsible's widget, and keeps its markup. */
function detach(widget: Collapsible): void {
  widget._destroy = () => {};
  widget.destroy();
}

/** Gives a collapsible its markup, and no behaviour yet. */
export function drawCollapsible(element: HTMLElement): void {
  call(element, 'collapsible');
  detach(collapsibleOf(element)!);
}

/** Opens the collapsibles that hold `element`. */
export function expandAround(element: Element): void {
  call($(element).parents('.ui-collapsible-collapsed'), 'collapsible', 'expand');
}

/** Brings the widget of `element`, if it has one, up to date with the element and its children. */
export function refreshWidget(element: Element): void {
  const query = $(element);
  for (const widget of COLLECTIONS) if (query.data(`mobile-${widget}`)) call(element, widget, 'refresh');
  if (query.data('mobile-slider')) {
    call(element, 'slider', 'option', 'disabled', element.matches(':disabled'));
    call(element, 'slider', 'refresh');
  }

  const collapsible = collapsibleOf(element);
  if (!collapsible || element.contains(collapsible._ui.heading[0] ?? null)) return;
  // A binding has rendered its heading and content again.
  const { collapsed } = collapsible.options;
  detach(collapsible);
  call(element, 'collapsible', { collapsed });
  collapsibleOf(element)!._handleExpandCollapse(collapsed);
}

/** Gives a list's row its classes once, so that copies of it need no widget. */
export function listTemplate(row: HTMLElement, splitIcon: string | null): HTMLElement {
  const second = row.querySelector<HTMLElement>(':scope > a ~ a');
  if (second) second.ariaLabel ??= second.textContent!.trim() || splitIcon;
  const list = $('<ul>').append(row);
  call(list, 'listview', splitIcon ? { splitIcon } : {});
  const template = row.cloneNode(true) as HTMLElement;
  template.classList.remove('ui-first-child', 'ui-last-child');
  list.remove();
  return template;
}

/** Removes an element with its widgets and their listeners. */
export function discard(element: Element): void {
  $(element).remove();
}
