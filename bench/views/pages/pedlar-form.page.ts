import ko from 'knockout';
import { businessObject, start, type TaskDefinition } from 'pedlar';
import 'pedlar/pedlar.css';
import { CONTROLS_FORM, isFormShown, MEMBERS, PLAIN_FORM, valuesOf } from './form.ts';
import { timeToAppear } from './timing.ts';

const members = [{ name: 'id', type: 'Integer', key: true }, ...MEMBERS];
const definition = { code: 'Bench', version: 1, objects: [{ name: 'Wide', members }] };
const Wide = businessObject<Record<string, unknown>, [number]>(definition, 'Wide');

declare const _dataModel: Record<string, Record<string, unknown>>;

const taskOf = (view: string): TaskDefinition => ({ start: view, steps: { [view]: { view } } });

function withObservables(): object {
  return valuesOf((value) => ko.observable(value));
}

function withObject(): object {
  const { sizes, ...stored } = valuesOf((value) => value);
  return { sizes, record: new Wide({ id: 1, ...stored }) };
}

const bench = {
  async prepare(hasControls: boolean): Promise<void> {
    const Form = {
      layout: hasControls ? CONTROLS_FORM : PLAIN_FORM,
      dataModel(): void {
        Object.assign(this, hasControls ? withObject() : withObservables());
      },
    };
    await start({
      name: 'bench',
      modules: [{ definition, classes: { Wide } }],
      root: '#app',
      views: { Home: Form, Form, Blank: { layout: '' } },
      tasks: { Form: taskOf('Form'), Blank: taskOf('Blank') },
    });
  },
  leave: (): Promise<boolean> => $ma.uiManager.launchTask('Blank'),
  /** Home is in no task, and so has no draft. */
  goHome: (): Promise<boolean> => $ma.uiManager.back(),
  appear: (): Promise<number> => timeToAppear(isFormShown, () => $ma.uiManager.launchTask('Form')),
  read: (name: string): unknown => ko.unwrap((_dataModel.record ?? _dataModel)[name]),
};
Object.assign(globalThis, { bench });
