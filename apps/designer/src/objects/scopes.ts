// A scope names its object's members in brackets. Inside `(select … from Other …)` they are those of the other object.
import type { BusinessObject, Member, Module } from '../state/app.ts';
import { renamedPath } from './child-orders.ts';

const PARTS = /'[^']*'|\[([^\]]*)\]|\((?=\s*select\s*\[[^\]]*\]\s*from\s+([^\s)]+))|[()]/gi;
const SOURCE = /'[^']*'|(\]\s*from\s+)([^\s)]+)/gi;

function changeScopes({ objects }: Module, change: (scope: string, object: BusinessObject) => string): void {
  for (const object of objects)
    if (typeof object.sync?.scope === 'string') object.sync.scope = change(object.sync.scope, object);
}

/** Call it while the member still has its old name. */
export function renameMemberInScopes(module: Module, member: Member, name: string): void {
  changeScopes(module, (scope, object) => {
    const owners: (BusinessObject | undefined)[] = [object];
    return scope.replace(PARTS, (part, path: string | undefined, source: string | undefined) => {
      const owner = owners.at(-1);
      if (part === '(') owners.push(source ? module.objects.find((other) => other.name === source) : owner);
      if (part === ')' && owners.length > 1) owners.pop();
      return path !== undefined && owner ? renamedPath(module, owner, path, member, name) : part;
    });
  });
}

export function renameObjectInScopes(module: Module, old: string, name: string): void {
  changeScopes(module, (scope) =>
    scope.replace(SOURCE, (part, from: string, source: string | undefined) =>
      source === old ? from + name : part,
    ),
  );
}
