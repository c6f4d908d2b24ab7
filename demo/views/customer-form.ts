import type { ViewDefinition } from 'pedlar';
import type { Customer } from '../generated/Tour.ts';

class CustomerFormModel {
  customer!: Customer;
}

export const CustomerForm: ViewDefinition<CustomerFormModel> = {
  title: 'Customer',
  nextLabel: 'Save',
  layout: `
    <label for="title">Name</label>
    <input id="title" data-bind="textInput: customer.title">
    <label for="city">City</label>
    <input id="city" data-bind="value: customer.city">
    <label for="email">Email</label>
    <input id="email" type="email" data-bind="value: customer.email">
    <label for="creditLimit">Credit limit</label>
    <input id="creditLimit" inputmode="decimal" data-bind="value: customer.creditLimit">
    <ul class="broken-rules" aria-live="polite" data-bind="foreach: customer.getBrokenRules()"><li data-bind="text: message"></li></ul>`,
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
