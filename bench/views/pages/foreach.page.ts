import ko from 'knockout';
import 'pedlar/pedlar.css';
import { installJQueryMobile } from '../../../packages/views/src/mobile/jquery-mobile.ts';
import { ROW, rowsOf, timeRows } from './rows.ts';

declare const $: (element: Element) => { listview(action?: string): void };

installJQueryMobile(() => {});
const app = document.querySelector('#app')!;
let rows: unknown[];

const bench = {
  prepare: (count: number): void => void (rows = rowsOf(count)),
  appear(): Promise<unknown> {
    ko.cleanNode(app);
    app.innerHTML = `<div class="pedlar"><ul data-bind="foreach: rows"><li>${ROW}</li></ul></div>`;
    const [list, model] = [app.querySelector('ul')!, { rows: ko.observableArray<unknown>() }];
    ko.applyBindings(model, list);
    $(list).listview();
    return timeRows(() => {
      model.rows(rows);
      $(list).listview('refresh');
    });
  },
};
Object.assign(globalThis, { bench });
