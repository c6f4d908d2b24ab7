// Checks the built files against MDN's compatibility data for the oldest browsers.
import { readdirSync, readFileSync } from 'node:fs';
import { ALLOWED } from './compatibility/allowed.ts';
import { scriptFindings } from './compatibility/script-findings.ts';
import { styleFindings } from './compatibility/style-findings.ts';
import { fromRoot } from './paths.ts';

const filesIn = (folder: string): string[] =>
  readdirSync(fromRoot(folder)).map((name) => `${folder}/${name}`);

// The app shows what the Vite plugin makes of the package's modules.
const files = [
  ...filesIn('dist/browser'),
  'dist/service-worker.js',
  ...filesIn('apps/field-sales/dist/assets'),
];

for (const file of files.filter((name) => /\.(js|css)$/.test(name) && !name.endsWith('.wasm.js'))) {
  const source = readFileSync(fromRoot(file), 'utf8');
  const findings = file.endsWith('.css') ? styleFindings(source) : scriptFindings(source);
  for (const { feature, browsers, excerpt } of findings) {
    if (Object.hasOwn(ALLOWED, feature)) continue;
    console.error(`${file} uses ${feature}, which is not in ${browsers.join(', ')}:\n  ${excerpt}`);
    process.exitCode = 1;
  }
}
if (process.exitCode)
  console.error('Avoid each use. Or guard it, and list it in scripts/compatibility/allowed.ts.');
