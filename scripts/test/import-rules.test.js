import { expect, test } from 'vitest';
import { importFaults } from '../import-rules.ts';

test.each([
  ['packages/model/src/a.ts', "import type { X } from '@pedlar/orm'", 'model may not depend on orm'],
  ['packages/views/src/a.ts', "await import('@pedlar/storage')", 'views may not depend on storage'],
  ['packages/schema/src/a.ts', "type X = import('@pedlar/model').X", 'schema may not depend on model'],
  ['packages/orm/src/a.ts', "export { x } from '@pedlar/model/src/x.ts'", 'entry point'],
  ['packages/orm/src/a.ts', "export * from '../../model/src/x.ts'", 'stay inside packages/orm/'],
  ['packages/orm/src/a.ts', "import 'node:fs'", 'runs in browsers'],
  ['packages/server/src/a.ts', "import '@pedlar/sync'", 'server may not depend on sync'],
  ['demo/a.ts', "import '@pedlar/orm'", 'public API'],
])('%s may not say %s', (path, source, fault) => {
  expect(importFaults(path, source)).toEqual([expect.stringContaining(fault)]);
});

test('imports along the arrows pass, and text that only looks like one is ignored', () => {
  expect(
    importFaults(
      'packages/orm/src/a/b.ts',
      `import '@pedlar/model'; import '../c.ts'; const x = "import '@pedlar/views'"`,
    ),
  ).toEqual([]);
});
