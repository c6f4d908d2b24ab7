import { type FunctionExpression, parseExpressionAt } from 'acorn';
import type { Plugin } from 'vite';

const LOADER =
  /\(function \( root, doc, factory \) \{[^]*?\}\( this, document, (function \( jQuery, window, document, undefined \) \{[^]*\})\)\);\s*$/;

const REMOVAL = '$( elem ).triggerHandler( "remove" );';

/** Each text marks one top-level statement of the library. */
const LEFT_OUT = [
  // Its page navigation, and what works only through that.
  '$.widget( "mobile.pagecontainer"',
  '$.mobile.loadPage =',
  '$.mobile.Transition =',
  '$.mobile.SerialTransition =',
  '$.mobile.ConcurrentTransition =',
  '$.widget( "mobile.page", $.mobile.page',
  '$.widget( "mobile.dialog"',
  'var unfocusableItemSelector',
  // Pedlar draws these fields itself, with the same markup.
  '$.widget( "mobile.checkboxradio"',
  '$.widget( "mobile.button"',
  '$.widget( "mobile.textinput", {',
  'clearBtnText: "Clear text"',
  'keyupTimeoutBuffer: 100',
  '$.widget( "mobile.selectmenu", $.extend(',
  '$.widget( "mobile.flipswitch"',
  '$.mobile.degradeInputs =',
];

function withoutUnused(factory: string): string {
  const { body } = (parseExpressionAt(factory, 0, { ecmaVersion: 5 }) as FunctionExpression).body;
  return LEFT_OUT.reduce((code, mark) => {
    const part = body.map(({ start, end }) => factory.slice(start, end)).find((text) => text.includes(mark));
    if (!part) throw new Error(`jQuery Mobile has no ${mark}.`);
    return code.replace(part, '');
  }, factory);
}

/** jQuery Mobile predates modules: it runs as it loads, and takes `this` for the window. This makes it a function. */
export function jqueryMobileModule(): Plugin {
  return {
    name: 'jquery-mobile-module',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { exclude: ['jquery-mobile'] } }),
    transform: {
      filter: { id: /jquery\.mobile\.js(\?|$)/ },
      handler(code) {
        if (!LOADER.test(code)) this.error('The loader of jQuery Mobile is not the one expected.');
        const install = (_: string, factory: string): string =>
          `export default function install(jQuery) { (${withoutUnused(factory)}).call(window, jQuery, window, document); }`;
        // Since jQuery 3 `then` comes late, and a popup that has closed would go on covering the page.
        const fixed = code
          .replace(/(prerequisites\.\w+)\.then\(/g, '$1.done(')
          // It makes an event for each element that is removed, even where no one listens.
          .replace(REMOVAL, (statement) => `if (($._data(elem, 'events') || {}).remove) ${statement}`);
        return { code: fixed.replace(LOADER, install), map: null };
      },
    },
  };
}
