// The entry of dist/browser/pedlar.js, for pages with no bundler.
import { publicApi as model } from '@pedlar/model';
import { installLibraries } from '@pedlar/views';
import ko from 'knockout';
import * as Pedlar from './index.ts';

installLibraries();
Object.assign(globalThis, { Pedlar: { ...Pedlar, model }, ko });
