import { view } from 'pedlar';
import { type Customer, PriceList } from '../generated/Sales.ts';
import { say } from '../texts/texts.ts';

class CustomerForm {
  customer!: Customer;
  readonly priceLists = PriceList.fetchAll().map(({ code, name }) => ({ code, name: say(name) }));
}

const TYPED = ['name', 'street', 'postcode', 'town', 'phone', 'email', 'note'] as const;

const edited = (): Customer => $ma.uiManager.context.get<Customer>('edited')!;

export default view({
  title: 'Customer',
  nextLabel: 'Save',
  dataModel: CustomerForm,
  view_Load() {
    this._dataModel.customer = edited();
  },
  view_Validate: () => edited().isValid(),
  view_Commit: () => edited().save(),
  view_Back() {
    const isTouched = edited().isNew() ? TYPED.some((name) => edited()[name]) : edited().isDirty();
    return !isTouched || $ma.uiManager.confirm(say('Discard what you have entered?'), { destructive: true });
  },
});
