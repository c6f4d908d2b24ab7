import ko from 'knockout';
import type { ViewDefinition } from 'pedlar';
import { Customer, Order } from '../generated/Tour.ts';

class CustomerListModel {
  readonly search = ko.observable('');
  customers: Customer[] = [];

  constructor() {
    this.search.subscribe(() => this.load());
  }

  load(): void {
    this.customers = Customer.search(this.search(), { order: '[title]' });
  }

  readonly edit = async (customer: Customer): Promise<void> => {
    await $ma.uiManager.context.set('customer', customer);
    await $ma.uiManager.navigate('edit');
  };

  readonly create = (): Promise<void> => this.edit(new Customer());

  readonly remove = async (customer: Customer): Promise<void> => {
    const orders = Order.fetchAll({ where: '[customerId] = ?', params: [customer.id] });
    const also =
      orders.length === 0 ? '' : orders.length === 1 ? ' and its order' : ` and its ${orders.length} orders`;
    if (!(await $ma.uiManager.confirm(`Delete ${customer.title}${also}?`, { destructive: true }))) return;
    await $ma.db.transaction(async (tx) => {
      for (const item of [...orders, customer]) await tx.del(item);
    });
    this.load();
  };
}

export const CustomerList: ViewDefinition<CustomerListModel> = {
  title: 'Customers',
  layout: `
    <input id="search" type="search" placeholder="Name or city" aria-label="Search" data-bind="textInput: search">
    <button data-icon="plus" data-bind="click: create">New customer</button>
    <ul id="customers" data-role="listview" data-inset="true" data-split-icon="delete" data-bind="foreach: customers">
      <li>
        <a href="#" data-bind="click: $parent.edit"><h2 data-bind="text: title"></h2><p data-bind="text: city"></p></a>
        <a href="#" data-bind="click: $parent.remove, attr: { 'aria-label': 'Delete ' + title }">Delete</a>
      </li>
    </ul>
    <p class="note" data-bind="hidden: customers.length">No customer matches.</p>`,
  dataModel: CustomerListModel,
  view_Load() {
    this._dataModel.load();
  },
};
