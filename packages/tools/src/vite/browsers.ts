import type { Plugin } from 'vite';

/** The oldest browsers that Pedlar runs in, by their names in MDN's compatibility data. */
export const OLDEST_BROWSERS = {
  safari: '15.5',
  safari_ios: '15.5',
  chrome: '108',
  chrome_android: '108',
  webview_android: '108',
  firefox: '121',
};

const { safari, safari_ios: ios, chrome, firefox } = OLDEST_BROWSERS;

/** The same, as Vite's `build.target`. */
export const BUILD_TARGET = [`safari${safari}`, `ios${ios}`, `chrome${chrome}`, `firefox${firefox}`];

/** Vite's own default leaves out Safari 15. An app's own target stays. */
export function targetPlugin(): Plugin {
  return {
    name: 'pedlar-target',
    config: ({ build }) => (build?.target === undefined ? { build: { target: BUILD_TARGET } } : undefined),
  };
}
