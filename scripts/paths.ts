import { fileURLToPath } from 'node:url';

/** An absolute path, from one relative to the repository. */
export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
