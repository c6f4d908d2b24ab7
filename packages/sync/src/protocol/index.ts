// What devices and the server agree on. It holds no browser code, and docs/sync-protocol.md describes it.
export * from './messages.ts';
export { checksumOf } from './checksum.ts';
export { movesMadeBy, withMovedKeys } from './key-moves.ts';
export { policyOf, type Policy } from './policy.ts';
export { canonical, fromWireValue, isQuantity, mergedValue, toWireValue, toWireValues } from './values.ts';
export { shapeOf } from './shape.ts';
export { onlyAdds } from './growth.ts';
