import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';
import { fromRoot } from './paths.ts';

/** Where install-browser.ts puts a Chromium on Linux. */
export const PACKAGED = fromRoot('node_modules/.cache/chromium');

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function findChromium(): string | undefined {
  if (process.env.PEDLAR_CHROMIUM) return process.env.PEDLAR_CHROMIUM;
  const installed = [chromium.executablePath(), join(PACKAGED, 'run')].find((path) => existsSync(path));
  return findOnPath('chromium', 'google-chrome') ?? installed;
}

export function chromiumOptions(): { executablePath: string | undefined; args: string[] } {
  return { executablePath: findChromium(), args: ['--disable-quic', '--disable-gpu'] };
}
