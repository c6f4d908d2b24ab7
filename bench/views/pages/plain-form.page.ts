import ko from 'knockout';
import { isFormShown, PLAIN_FORM, valuesOf } from './form.ts';
import { installStockJQueryMobile } from './jquery-mobile.ts';
import { timeToAppear } from './timing.ts';

declare const $: (element: Element) => { enhanceWithin(): void };

installStockJQueryMobile();
const app = document.querySelector('#app')!;
let model: Record<string, unknown>;

const bench = {
  prepare(): void {},
  goHome(): void {},
  leave(): void {
    if (app.firstChild) ko.removeNode(app.firstChild);
  },
  appear(): Promise<number> {
    return timeToAppear(isFormShown, () => {
      app.innerHTML = `<form class="ui-content ui-page-theme-a">${PLAIN_FORM}</form>`;
      model = valuesOf((value) => ko.observable(value));
      ko.applyBindings(model, app.firstChild!);
      $(app).enhanceWithin();
    });
  },
  read: (name: string): unknown => ko.unwrap(model[name]),
};
Object.assign(globalThis, { bench });
