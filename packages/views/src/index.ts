export type { TaskDefinition, ViewDefinition, ViewSource } from './definitions.ts';
export { createUi, installLibraries, type Ui, type UiManager } from './ui-manager.ts';
