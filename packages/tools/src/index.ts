export { generate } from './generator/generate.ts';
