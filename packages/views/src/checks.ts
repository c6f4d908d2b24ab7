// What the build and the designer check in Node, with the runtime's own code.
export { faultsOfTask } from './check-definitions.ts';
export { faultOfTag } from './controls/names.ts';
export { paramsKey } from './definitions.ts';
