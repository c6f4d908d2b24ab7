import type { Plugin } from 'vite';

const LOADER =
  /\(function \( root, doc, factory \) \{[^]*?\}\( this, document, (function \( jQuery, window, document, undefined \) \{[^]*\})\)\);\s*$/;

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
          `export default function install(jQuery) { (${factory}).call(window, jQuery, window, document); }`;
        return { code: code.replace(LOADER, install), map: null };
      },
    },
  };
}
