import { start } from 'pedlar';
import { i18n } from 'pedlar/model';
import 'pedlar/pedlar.css';
import './demo.css';
import { Tour } from './generated/Tour.ts';
import { Console } from './views/console.ts';
import { CustomerForm } from './views/customer-form.ts';
import { CustomerList } from './views/customer-list.ts';
import { Gallery, GalleryList } from './views/gallery.ts';
import { Home } from './views/home.ts';
import { OrderForm } from './views/order-form.ts';
import { OrderList } from './views/order-list.ts';

i18n.add(
  'default',
  {
    title: 'Name',
    city: 'City',
    email: 'Email',
    creditLimit: 'Credit limit',
    customerId: 'Customer',
    day: 'Day',
    quantity: 'Quantity',
  },
  'labels',
);

const listAndForm = (list: string, form: string) =>
  ({
    start: 'list',
    steps: {
      list: { view: list, routes: { edit: 'form' } },
      form: { view: form, routes: { next: 'list' } },
    },
  }) as const;

try {
  await start({
    name: 'tour',
    modules: [Tour],
    root: '#app',
    currency: 'EUR',
    views: { Home, CustomerList, CustomerForm, OrderList, OrderForm, Console, Gallery, GalleryList },
    tasks: {
      Customers: listAndForm('CustomerList', 'CustomerForm'),
      Orders: listAndForm('OrderList', 'OrderForm'),
      Gallery: {
        start: 'controls',
        steps: { controls: { view: 'Gallery', routes: { next: 'list' } }, list: { view: 'GalleryList' } },
      },
      Console: { start: 'console', steps: { console: { view: 'Console' } } },
    },
  });
} catch (error) {
  document.body.textContent = (error as Error).message;
}
