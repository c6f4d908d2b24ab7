import type { ViewDefinition } from 'pedlar';
import { Customer, Order } from '../generated/Tour.ts';
import { addSampleData } from '../sample-data.ts';

class HomeModel {
  readonly customers = Customer.live();
  readonly orders = Order.live();
  readonly launch = (task: string) => () => $ma.uiManager.launchTask(task);
}

export const Home: ViewDefinition<HomeModel> = {
  title: 'A tour of Pedlar',
  layout: `
    <p class="note">Everything here lives in SQLite, in this browser. Change something, close the browser and come back: it is still there.</p>
    <ul data-role="listview" data-inset="true">
      <li><a href="#" data-bind="click: launch('Customers')">
        <h2>Customers</h2><p>Search, edit and delete <span data-bind="text: customers().length"></span> customers</p>
      </a></li>
      <li><a href="#" data-bind="click: launch('Orders')">
        <h2>Orders</h2><p><span data-bind="text: orders().length"></span> orders, each saved with its lines</p>
      </a></li>
      <li><a href="#" data-bind="click: launch('Console')">
        <h2>Query console</h2><p>From [member] expressions to SQL</p>
      </a></li>
      <li><a href="#" data-bind="click: launch('Gallery')">
        <h2>Gallery</h2><p>Every control, and a list beside its detail</p>
      </a></li>
    </ul>`,
  dataModel: HomeModel,
  view_Load: addSampleData,
};
