import type { ViewDefinition } from 'pedlar';
import type { Customer } from '../generated/Tour.ts';

class CustomerFormModel {
  customer!: Customer;
}

export const CustomerForm: ViewDefinition<CustomerFormModel> = {
  title: 'Customer',
  nextLabel: 'Save',
  layout: `
    <pedlar-text id="title" data-bind="textInput: customer.title"></pedlar-text>
    <pedlar-text id="city" data-bind="value: customer.city"></pedlar-text>
    <pedlar-text id="email" data-bind="value: customer.email"></pedlar-text>
    <pedlar-money id="creditLimit" data-bind="value: customer.creditLimit"></pedlar-money>`,
  dataModel: CustomerFormModel,
  view_Load() {
    this._dataModel.customer = $ma.uiManager.context.get<Customer>('customer')!;
  },
  view_Validate() {
    return this._dataModel.customer.isValid();
  },
  view_Commit() {
    return this._dataModel.customer.save();
  },
};
