// For the other packages. Users get public.ts.
export * as publicApi from './public.ts';

export { type Collection, isCollection } from './classes/collections.ts';
export { canCreate, canFetch, definedType, named, ownerOf } from './classes/factories.ts';
export { defaultOf, modelOfObject, type ObjectClass, plainClassOf, SERVE } from './classes/of-object.ts';
export { Model, takeCto } from './classes/records.ts';
export { Misfit } from './data-type.ts';
export type { EventName, Listener } from './events.ts';
export { announceCreation, newOrAdopted, newRecord, nodeOf } from './graph/build.ts';
export { isStoredAs } from './graph/compare.ts';
export { NODE, type Node } from './graph/node.ts';
export { RecordNode } from './graph/record-node.ts';
export {
  holdInstance,
  identityOf,
  isInUse,
  keepInstance,
  refreshStored,
  rewindMember,
} from './graph/refresh.ts';
export { ModelType, type Rule, typeOfClass } from './model-type.ts';
export { createRoot, rootOf } from './portal/create.ts';
export { fetchFigure, fetchMany, fetchRoot, loadStored } from './portal/fetch.ts';
export type { Intent } from './portal/plan.ts';
export { Route } from './portal/route.ts';
export { brokenRulesOf, checkStored, runCommand, runFetch } from './portal/serve.ts';
export { save } from './portal/save.ts';
export {
  type Dao,
  type Dto,
  type ModelInfo,
  type Source,
  TRANSACT,
  type TransactingSource,
  type WriteScope,
} from './portal/source.ts';
export { Property, PropertyFlag } from './property.ts';
export { commonRules } from './rules/common-rules.ts';
export type { BrokenRule } from './rules/validation-rule.ts';
export { captureRequest, configure, type RequestContext, requestOf, settings } from './settings.ts';
export { sourceAt } from './sources/remote-source.ts';
export { tokenOf } from './sources/token.ts';
export { type Endpoint, Transport } from './sources/transport.ts';
export { fromWire, requestBody, toWire } from './sources/wire.ts';
export { UserInfo } from './user-info.ts';
export { addTracker, isTracking, Signals, type Tracker, untracked } from './tracking.ts';
export { freeze, thaw } from './graph/frozen.ts';
export { Member, readMember } from './member.ts';
export { addTexts } from './messages/catalogue.ts';
export { i18n, inWords, type Words } from './messages/message.ts';
export { counterpartsOf } from './graph/counterparts.ts';
