import type { ModuleMeta } from '@pedlar/schema';
import { checksumOf } from './checksum.ts';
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
  const units = JSON.stringify(shape).split('');
  return checksumOf(units.map((unit) => unit.charCodeAt(0))).toString(16);
}
