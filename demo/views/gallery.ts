import ko from 'knockout';
import { view } from 'pedlar';
import { Customer } from '../generated/Tour.ts';

export const Gallery = view({
  title: 'Controls',
  layout: `
    <h2>From the model</h2>
    <pedlar-text id="name" data-bind="textInput: customer.title"></pedlar-text>
    <pedlar-text id="email" hint="Try one with no @" data-bind="value: customer.email"></pedlar-text>
    <pedlar-money id="limit" data-bind="value: customer.creditLimit"></pedlar-money>

    <h2>Fields</h2>
    <pedlar-textarea id="notes" label="Notes" data-bind="value: notes"></pedlar-textarea>
    <pedlar-number id="weight" label="Weight in kg" data-bind="value: weight"></pedlar-number>
    <pedlar-date id="day" label="Delivery" data-bind="value: day"></pedlar-date>
    <pedlar-select id="terms" label="Terms" data-bind="options: ['Cash', '14 days', '30 days'], value: terms"></pedlar-select>
    <pedlar-stepper id="cases" label="Cases" min="0" max="10" data-bind="value: cases"></pedlar-stepper>
    <pedlar-progress id="pallet" label="Pallet" max="10" data-bind="value: cases"></pedlar-progress>
    <pedlar-checkbox id="samples" label="Add samples" data-bind="checked: hasSamples"></pedlar-checkbox>
    <pedlar-switch id="urgent" label="Urgent" data-bind="checked: isUrgent"></pedlar-switch>
    <pedlar-radios id="slot" label="Time of day" data-bind="options: ['Morning', 'Afternoon'], value: slot"></pedlar-radios>
    <pedlar-signature id="signature" label="Signature" data-bind="value: signature"></pedlar-signature>

    <h2>Output</h2>
    <pedlar-label id="price" label="Price of these cases" data-bind="money: cases * 18.5"></pedlar-label>
    <pedlar-image id="copy" label="A copy of the signature" data-bind="image: signature"></pedlar-image>
    <pedlar-html id="own"><p class="note">Any HTML of your own, <b>as it is</b>.</p></pedlar-html>
    <div class="pedlar-actions">
      <pedlar-button id="notify" icon="comment" data-bind="click: notify">Toast</pedlar-button>
      <pedlar-button id="ask" primary data-bind="click: () => isAsking(true)">Dialog</pedlar-button>
    </div>
    <pedlar-dialog id="question" label="Leave a note" data-bind="open: isAsking">
      <pedlar-textarea label="Note" data-bind="value: notes"></pedlar-textarea>
      <pedlar-button primary data-bind="click: () => isAsking(false)">Done</pedlar-button>
    </pedlar-dialog>`,
  nextLabel: 'List',
  dataModel: class {
    customer = new Customer({ creditLimit: 2500 });
    notes = '';
    weight = 1234.5;
    day = '2027-03-01';
    terms = '14 days';
    cases = 3;
    hasSamples = true;
    isUrgent = true;
    slot = 'Morning';
    signature: Uint8Array | null = null;
    readonly isAsking = ko.observable(false);
    readonly notify = (): void => $ma.uiManager.toast('Saved on this device');
  },
});

export const GalleryList = view({
  title: 'List and detail',
  layout: `
    <pedlar-split data-bind="detail: chosen">
      <div>
        <pedlar-list id="all" label="Customers" inset search="Name or city" data-bind="list: customers, divider: 'city'">
          <a data-bind="click: $parent.choose"><h2 data-bind="text: title"></h2><p data-bind="text: email"></p></a>
        </pedlar-list>
      </div>
      <div data-bind="with: chosen">
        <pedlar-label label="Name" data-bind="text: title"></pedlar-label>
        <pedlar-label label="City" data-bind="text: city"></pedlar-label>
        <pedlar-label label="Credit limit" data-bind="money: creditLimit"></pedlar-label>
      </div>
    </pedlar-split>`,
  dataModel: class {
    readonly customers = Customer.live({ order: '[city], [title]' });
    chosen: Customer | null = null;
    readonly choose = (customer: Customer): void => void (this.chosen = customer);
  },
});
