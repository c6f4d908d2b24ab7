declare module 'jquery-migrate/dist/jquery-migrate.js';

/** scripts/jquery-mobile-module.ts gives the 2014 file this form. */
declare module 'jquery-mobile/dist/jquery.mobile.js' {
  export default function install(jQuery: JQueryStatic): void;
}
