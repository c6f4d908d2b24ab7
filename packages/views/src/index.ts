export type {
  BindingEngine,
  TaskDefinition,
  View,
  ViewCode,
  ViewDefinition,
  ViewSource,
} from './definitions.ts';
export type { DialogOptions } from './frame/dialogs.ts';
export type { SyncSource } from './sync/source.ts';
export type { UiManager } from './ui-manager.ts';
export { installLibraries, Ui } from './ui.ts';
