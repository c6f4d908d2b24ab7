import type { ViewDefinition } from 'pedlar';
import { Customer, Order } from '../generated/Tour.ts';
import { totalOf } from '../money.ts';

class OrderListModel {
  orders: Order[] = [];
  readonly customerOf = (order: Order): string | undefined => Customer.fetch(order.customerId)?.title;
  readonly totalOf = totalOf;

  readonly edit = async (order: Order): Promise<void> => {
    await $ma.uiManager.context.set('order', order);
    await $ma.uiManager.navigate('edit');
  };

  readonly create = (): Promise<void> => this.edit(new Order());
}

export const OrderList: ViewDefinition<OrderListModel> = {
  title: 'Orders',
  layout: `
    <button data-icon="plus" data-bind="click: create">New order</button>
    <ul id="orders" data-role="listview" data-inset="true" data-bind="foreach: orders">
      <li><a href="#" data-bind="click: $parent.edit">
        <h2 data-bind="text: $parent.customerOf($data)"></h2>
        <p><span data-bind="text: day"></span> · <span data-bind="text: $parent.totalOf(lines)"></span></p>
      </a></li>
    </ul>`,
  dataModel: OrderListModel,
  view_Load() {
    this._dataModel.orders = Order.fetchAll({ order: '[day] desc, [customerId.title]' });
  },
};
