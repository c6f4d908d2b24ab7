import type { ViewDefinition } from 'pedlar';
import { Customer, type Order, type OrderLine, Product } from '../generated/Tour.ts';
import { totalOf } from '../money.ts';

class OrderFormModel {
  order!: Order;
  readonly customers = Customer.fetchAll({ order: '[title]' });
  readonly products = Product.fetchAll({ order: '[title]' });
  readonly totalOf = totalOf;
  chosen: Product | undefined = this.products[0];

  readonly titleOf = (line: OrderLine): string | undefined => Product.fetch(line.productCode)?.title;

  readonly addLine = (): void => {
    const { code, price } = this.chosen!;
    const line = this.order.lines.find(({ productCode }) => productCode === code);
    if (line) line.quantity++;
    else this.order.lines.createItem({ productCode: code, price });
  };
}

export const OrderForm: ViewDefinition<OrderFormModel> = {
  title: 'Order',
  nextLabel: 'Save',
  layout: `
    <pedlar-select id="customer" data-bind="options: customers, optionsText: 'title', optionsValue: 'id', optionsCaption: 'Choose…', value: order.customerId"></pedlar-select>
    <pedlar-date id="day" data-bind="value: order.day"></pedlar-date>

    <h2>Lines</h2>
    <ul id="lines" data-role="listview" data-inset="true" data-bind="foreach: order.lines">
      <li><div class="line">
        <div><h3 data-bind="text: $parent.titleOf($data)"></h3><p data-bind="text: $parent.totalOf([$data])"></p></div>
        <input inputmode="numeric" data-bind="textInput: quantity, attr: { 'aria-label': 'Quantity of ' + $parent.titleOf($data) }">
        <button data-icon="delete" data-iconpos="notext" data-bind="click: remove">Remove</button>
      </div></li>
    </ul>
    <div class="line">
      <select id="product" aria-label="Product" data-bind="options: products, optionsText: 'title', value: chosen"></select>
      <button data-inline="true" data-bind="click: addLine">Add</button>
    </div>
    <p class="total">Total <strong id="total" data-bind="text: totalOf(order.lines)"></strong></p>`,
  dataModel: OrderFormModel,
  view_Load() {
    this._dataModel.order = $ma.uiManager.context.get<Order>('order')!;
  },
  view_Validate() {
    return this._dataModel.order.isValid();
  },
  view_Commit() {
    return this._dataModel.order.save();
  },
};
