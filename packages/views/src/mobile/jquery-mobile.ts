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

/** What jQuery Mobile may make a widget of. */
export const WIDGETS = ':is(input, textarea, select, button, [data-role]):not([data-role=none])';

interface Mobile {
  selectmenu: { prototype: { _getCreateOptions(): object } };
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
    // Its own menu for a select needs its navigation, and the device's is better.
    const { _getCreateOptions: optionsOf } = mobile.selectmenu.prototype;
    mobile.selectmenu.prototype._getCreateOptions = function (): object {
      return { ...optionsOf.call(this), nativeMenu: true };
    };
  });
  install($);
  // Its navigation would have opened and closed popups.
  $(document).on(
    'click',
    '.pedlar a[data-rel=popup], .ui-popup a[data-rel=back]',
    function (this: HTMLAnchorElement, event) {
      event.preventDefault();
      const isOpening = this.dataset.rel === 'popup';
      const popup = isOpening
        ? $(document.getElementById(this.hash.slice(1))!)
        : $(this).closest('.ui-popup');
      (popup as unknown as Widgets).popup!(isOpening ? 'open' : 'close', {
        positionTo: 'window',
        transition: 'none',
      });
    },
  );
  // A flipswitch tells only jQuery, and only of a change. knockout listens for a click.
  $(document).on('change', 'input[data-role=flipswitch]', function (this: HTMLElement, event) {
    if (event.originalEvent) return;
    $(this).triggerHandler('click');
    this.dispatchEvent(new Event('input', { bubbles: true }));
  });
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

/** Gives a list's row its classes once, so that copies of it need no widget. */
export function listTemplate(row: HTMLElement, splitIcon: string | null): HTMLElement {
  const second = row.querySelector<HTMLElement>(':scope > a ~ a');
  if (second) second.ariaLabel ??= second.textContent!.trim() || splitIcon;
  const list = $('<ul>').append(row);
  (list as unknown as Widgets).listview!(splitIcon ? { splitIcon } : {});
  const template = row.cloneNode(true) as HTMLElement;
  template.classList.remove('ui-first-child', 'ui-last-child');
  list.remove();
  return template;
}

/** Removes an element with its widgets and their listeners. */
export function discard(element: Element): void {
  $(element).remove();
}
