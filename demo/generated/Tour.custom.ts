// This file is yours: generating leaves it alone. A class exported here takes the place of the generated one.
//
//   import * as base from './Tour.base.js';
//
//   export class Customer extends base.Customer {
//     static rules(properties: Properties<base.CustomerValues>): Rule[] { … }
//     get label(): string { … }
//   }
export * from './Tour.base.js';
