import { view } from 'pedlar';
import { Customer } from '../generated/Sales';

class Home {
  /** It follows the database, so the list never needs refreshing. */
  readonly customers = Customer.live({ order: '[name]' });

  readonly add = (): Promise<boolean> => $ma.uiManager.launchTask('EditCustomer');

  readonly edit = ({ id }: Customer): Promise<boolean> =>
    $ma.uiManager.launchTask('EditCustomer', { context: { id } });

  readonly remove = async (customer: Customer): Promise<void> => {
    if (await $ma.uiManager.confirm(`Delete ${customer.name}?`, { destructive: true })) await customer.del();
  };

  readonly update = (): Promise<void> => $ma.installation.update();
}

export default view({ title: 'Customers', dataModel: Home });
