import { expect, test } from 'vitest';
import { mustNotCompile, project } from './project.js';

test('types are inferred from definitions', () => {
  const app = project({
    'main.ts': `
      import * as m from 'pedlar/model';
      const quantity = new m.Property('quantity', m.DataType.Integer);
      const state = new m.Property('state', m.DataType.Enum(['open', 'shut']));
      class Even extends m.ValidationRule {
        constructor() { super('Even'); this.initialize(quantity); }
        override execute(inputs: { quantity?: number }) { return inputs.quantity! % 2 ? this.result('odd') : undefined; }
      }
      const Line = m.EditableChildModel({ name: 'Line', properties: [quantity], rules: [m.commonRules.minValue(quantity, 0), new Even()] });
      const Lines = m.EditableChildCollection({ name: 'Lines', itemType: Line });
      const Order = m.EditableRootModel({ name: 'Order', properties: [state, new m.Property('price', m.DataType.Decimal), new m.Property('lines', Lines)], dao: 'memory' });
      const Report = m.ReadOnlyRootModel({ name: 'Report', properties: [quantity], synchronous: true });
      const Command = m.CommandObject({ name: 'Command', properties: [quantity], synchronous: true });

      const order = await (await Order.create()).save();
      const line = await order.lines.createItem({ quantity: 1 });
      const numbers: (number | null)[] = [line.quantity, order.price, order.lines.at(0)!.quantity, Report.fetch(1)!.quantity, Command.create().execute('x').quantity];
      order.state = 'open';
      Order.fetch(1, 'byNumber', (error, found) => found?.lines.count);
      Order.on('postSave', ({ target }) => target?.price);
      ${mustNotCompile(
        'order.state = "other";',
        'order.prise;',
        'line.quantity = "1";',
        'order.lines = order.lines;',
        'line.save();',
        'Order.create().price;',
        'Report.fetch(1)!.quantity = 1;',
        'Report.create();',
        'Command.fetch();',
        'Line.create();',
      )}`,
  });
  expect(app.compile()).toEqual({ status: 0, output: '' });
});
