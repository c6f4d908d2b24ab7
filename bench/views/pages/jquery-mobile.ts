import jQuery from '../../../packages/views/src/mobile/quiet-jquery.ts';
import '../../../packages/views/node_modules/jquery-migrate/dist/jquery-migrate.js';
import styles from '../../../packages/views/node_modules/jquery-mobile/dist/jquery.mobile.min.css?raw';
import library from '../../../packages/views/node_modules/jquery-mobile/dist/jquery.mobile.min.js?raw';

/** jQuery Mobile as its makers ship it, with its own theme in place of Pedlar's, and with its navigation off. */
export function installStockJQueryMobile(): void {
  Object.assign(window, { jQuery, $: jQuery });
  jQuery(document).one('mobileinit', () => {
    Object.assign((jQuery as unknown as { mobile: object }).mobile, { autoInitializePage: false });
  });
  document.querySelector('link[rel=stylesheet]')?.remove();
  document.head.appendChild(document.createElement('style')).textContent = styles;
  document.head.appendChild(document.createElement('script')).textContent = library;
  // It hides the document until its navigation has shown a page.
  document.documentElement.classList.remove('ui-mobile-rendering');
}
