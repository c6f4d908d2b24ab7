import { defineConfig } from 'vite';
import { jqueryMobileModule } from './scripts/jquery-mobile-module.ts';
import { fromRoot } from './scripts/paths.ts';

// Apps in this repository import `pedlar` as users do, and get its source.
export default defineConfig({
  root: fromRoot('demo'),
  cacheDir: fromRoot('node_modules/.vite'),
  plugins: [jqueryMobileModule()],
  resolve: {
    alias: [
      { find: /^pedlar$/, replacement: fromRoot('packages/runtime/src/index.ts') },
      { find: 'pedlar/model', replacement: fromRoot('packages/model/src/public.ts') },
      { find: 'pedlar/server', replacement: fromRoot('packages/server/src/public.ts') },
      { find: 'pedlar/pedlar.css', replacement: fromRoot('packages/views/src/theme/pedlar.css') },
    ],
  },
});
