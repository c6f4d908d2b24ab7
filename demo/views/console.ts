import type { BusinessObjectClass, ViewDefinition } from 'pedlar';
import { Tour } from '../generated/Tour.ts';

type ObjectName = keyof typeof Tour.classes;

interface Result {
  sql?: string;
  plan?: string;
  columns?: string[];
  rows?: unknown[][];
  error?: string;
}

const SHOWN_ROWS = 20;
const EXAMPLES: Record<ObjectName, [where: string, order: string]> = {
  Customer: ["[city] like 'MÜNCHEN' and [creditLimit] >= 1500", '[title]'],
  Product: ['[price] < 10', '[price] desc'],
  Order: ["[customerId.city] like 'K%'", '[day] desc'],
  OrderLine: ["[quantity] > 5 and [orderId.customerId.title] like '%café'", '[productCode.title]'],
};

class ConsoleModel {
  readonly objects = Object.keys(EXAMPLES);
  object: ObjectName = 'Customer';
  where = EXAMPLES.Customer[0];
  order = EXAMPLES.Customer[1];

  readonly showExample = (): void => {
    [this.where, this.order] = EXAMPLES[this.object];
  };

  get result(): Result {
    const Class = Tour.classes[this.object] as BusinessObjectClass<object, [string, string]>;
    const query = { where: this.where, order: this.order, limit: SHOWN_ROWS };
    try {
      const { sql, plan } = Class.explain(query);
      const columns = Class.meta.members.map(({ name }) => name).filter((name) => !/^id$|Id$/.test(name));
      const rows = Class.fetchAll(query).map((item) => columns.map((name) => item.toJSON()[name]));
      return { sql, plan: plan.join('\n'), columns, rows };
    } catch (error) {
      return { error: (error as Error).message };
    }
  }
}

export const Console: ViewDefinition<ConsoleModel> = {
  title: 'Query console',
  layout: `
    <label for="object">Object</label>
    <select id="object" data-bind="options: objects, value: object, event: { change: showExample }"></select>
    <label for="where">Where</label>
    <input id="where" class="code" autocapitalize="off" spellcheck="false" data-bind="textInput: where">
    <label for="order">Order</label>
    <input id="order" class="code" autocapitalize="off" spellcheck="false" data-bind="textInput: order">
    <div data-bind="using: result">
      <p class="fault" role="alert" data-bind="text: $data.error"></p>
      <div data-bind="if: $data.sql">
        <h2>SQL</h2><pre id="sql" class="code" data-bind="text: $data.sql"></pre>
        <h2>Plan</h2><pre class="code" data-bind="text: $data.plan"></pre>
        <h2>First rows</h2>
        <div class="table"><table>
          <thead><tr data-bind="foreach: $data.columns"><th data-bind="text: $data"></th></tr></thead>
          <tbody data-bind="foreach: $data.rows"><tr data-bind="foreach: $data"><td data-bind="text: $data"></td></tr></tbody>
        </table></div>
      </div>
    </div>`,
  dataModel: ConsoleModel,
};
