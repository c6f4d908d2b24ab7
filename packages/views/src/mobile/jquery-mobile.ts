// oxlint-disable-next-line typescript/triple-slash-reference -- these libraries ship no types
/// <reference path="./libraries.d.ts" />
import $ from './quiet-jquery.ts';
import 'jquery-migrate/dist/jquery-migrate.js';
import install from 'jquery-mobile/dist/jquery.mobile.js';

// This is the only file that knows jQuery Mobile. Pedlar uses its widgets, and none of its navigation.

const SETTINGS = {
  autoInitializePage: false,
  ajaxEnabled: false,
  hashListeningEnabled: false,
  linkBindingEnabled: false,
  pushStateEnabled: false,
  hideUrlBar: false,
  // This would replace search and range inputs by copies, which have none of their bindings.
  degradeInputsWithin: undefined,
  keepNative: "[data-role='none'], input[type='range']",
};

/** The widgets that draw a copy of their element's state, and have to be told when it changes. */
const MIRRORS = ['checkboxradio', 'flipswitch', 'slider', 'selectmenu', 'button', 'textinput'];

interface Mobile {
  popup: { prototype: { options: { history: boolean } } };
}
type Widgets = Record<string, (...args: unknown[]) => unknown>;

let isInstalled = false;

/** Gives the page `jQuery` and `$`, which views use and knockout looks for. */
export function installJQueryMobile(): void {
  if (isInstalled) return;
  isInstalled = true;
  Object.assign(window, { jQuery: $, $ });
  $(document).one('mobileinit', () => {
    const { mobile } = $ as unknown as { mobile: Mobile };
    Object.assign(mobile, SETTINGS, { pageContainer: $(document.body) });
    mobile.popup.prototype.options.history = false;
  });
  install($);
  document.documentElement.classList.remove('ui-mobile', 'ui-mobile-rendering');
}

/** Turns the markup inside `element` into widgets. What is a widget already stays as it is. */
export function enhanceWithin(element: Element): void {
  ($(element) as unknown as Widgets).enhanceWithin!();
}

/** Brings the widget of `element`, if it has one, up to date with the element. */
export function refreshWidget(element: Element): void {
  const query = $(element);
  const call = (widget: string, ...args: unknown[]): unknown =>
    (query as unknown as Widgets)[widget]!(...args);
  if (query.data('mobile-listview')) call('listview', 'refresh');
  for (const widget of MIRRORS) {
    if (!query.data(`mobile-${widget}`)) continue;
    call(widget, 'option', 'disabled', (element as HTMLInputElement).disabled);
    call(widget, 'refresh');
  }
}

/** Removes an element with its widgets and their listeners. */
export function discard(element: Element): void {
  $(element).remove();
}
