import type { ModuleFile } from '@pedlar/schema';
import { Catalogue, type ModuleInput } from './catalogue/catalogue.ts';
import { scopeWarnings } from './catalogue/scope-checks.ts';
import { requestSource } from './data/access.ts';
import type { Environment } from './schema/system.ts';

/** The modules with no database behind them. It throws for those that cannot be served. */
export const detachedCatalogue = (modules: readonly ModuleInput[]): Catalogue =>
  new Catalogue(modules, { schema: 'public', collation: 'C' } as Environment, requestSource);

/** Throws what a server would say of the module's scopes and sync settings, and returns what it would warn of. */
export function checkServable(module: ModuleFile): string[] {
  return detachedCatalogue([module]).tables.flatMap(scopeWarnings);
}
