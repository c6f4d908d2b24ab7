import type { ModuleMeta } from '@pedlar/schema';
import { policyOf } from './policy.ts';

/** A sum over what both sides must agree on for rows to fit. It is part of the protocol, so its results can never change. */
export function shapeOf(module: ModuleMeta): string {
  const shape = module.objects
    .filter((object) => policyOf(module, object).isCopied)
    .map(({ name, table, members }) => [
      name,
      table,
      members.map((member) => [member.name, member.column, member.type, Boolean(member.key)]),
    ]);
  // FNV-1a, over UTF-16 units.
  let sum = 0x811c9dc5;
  for (const unit of JSON.stringify(shape).split('')) sum = Math.imul(sum ^ unit.charCodeAt(0), 0x01000193);
  return (sum >>> 0).toString(16);
}
