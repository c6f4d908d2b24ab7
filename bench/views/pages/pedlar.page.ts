import ko from 'knockout';
import { businessObject, start } from 'pedlar';
import 'pedlar/pedlar.css';
import { ROW, rowsOf, timeRows } from './rows.ts';

const members = [
  { name: 'id', type: 'Integer', key: true },
  { name: 'title', type: 'String' },
  { name: 'city', type: 'String' },
];
const definition = { code: 'Bench', version: 1, objects: [{ name: 'Item', members, search: ['title'] }] };
const Item = businessObject<{ id: number; title: string; city: string }, [number]>(definition, 'Item');

let sourceOf: () => unknown;
const tasks: number[] = [];
new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
  type: 'longtask',
});

const bench = {
  async prepare(count: number, isLive: boolean): Promise<void> {
    const List = {
      layout: `<pedlar-list search data-bind="list: rows">${ROW}</pedlar-list>`,
      dataModel: class {
        readonly rows = sourceOf();
      },
    };
    await start({
      name: 'bench',
      modules: [{ definition, classes: { Item } }],
      root: '#app',
      views: { Home: { layout: '' }, List },
      tasks: { List: { start: 'list', steps: { list: { view: 'List' } } } },
    });
    const rows = rowsOf(count);
    if (isLive) await Item.addAll(rows);
    sourceOf = () => (isLive ? Item.live({ order: '[title]' }) : ko.observableArray(rows));
  },
  async appear(): Promise<unknown> {
    await $ma.uiManager.back();
    return timeRows(() => $ma.uiManager.launchTask('List'));
  },
  takeLongTasks: (): number[] => tasks.splice(0),
};
Object.assign(globalThis, { bench });
