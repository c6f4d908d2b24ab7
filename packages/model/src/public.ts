// `pedlar/model`: the object model alone. It runs in Node and in browsers.
export { PedlarError } from '@pedlar/schema';
export {
  CommandObject,
  EditableChildCollection,
  EditableChildModel,
  EditableRootCollection,
  EditableRootModel,
  ReadOnlyChildCollection,
  ReadOnlyChildModel,
  ReadOnlyRootCollection,
  ReadOnlyRootModel,
} from './classes/factories.ts';
export { DataType } from './data-type.ts';
export { dataTypes } from './data-types.ts';
export { Enumeration } from './enumeration.ts';
export { i18n } from './messages/message.ts';
export { ConnectionManagerBase, DaoBase } from './portal/source.ts';
export { Property, Property as PropertyInfo, PropertyFlag } from './property.ts';
export { AuthorizationAction, AuthorizationRule } from './rules/authorization.ts';
export { commonRules } from './rules/common-rules.ts';
export { RuleSeverity, ValidationRule } from './rules/validation-rule.ts';
export { nullResultOption } from './rules/value-rules.ts';
export { configure } from './settings.ts';
export { memorySource } from './sources/memory-source.ts';
export { remoteSource } from './sources/remote-source.ts';
export { UserInfo } from './user-info.ts';

export type { ModelEvent } from './events.ts';
export type { Rule } from './model-type.ts';
export type { Extensions, PortalContext } from './portal/extensions.ts';
export type { ConnectionManager, ModelInfo, Source } from './portal/source.ts';
export type { PropertyContext } from './property.ts';
export type { RequestContext } from './settings.ts';
export type { BrokenRule } from './rules/validation-rule.ts';
