import { addTracker } from '@pedlar/model';
import type { Live, LiveQuery } from '@pedlar/orm';
import ko from 'knockout';

/** Lets knockout see what is read from business objects and data models. */
export function trackWithKnockout(): void {
  addTracker(knockoutTracker);
}

const knockoutTracker = {
  // It is undefined outside a computed, whatever knockout's types say.
  isTracking: (): boolean => ko.computedContext.getDependenciesCount() !== undefined,
  ignore: <T>(read: () => T): T => ko.ignoreDependencies(read),
  createSignal() {
    const observable = ko.observable();
    return { read: (): void => void observable(), changed: (): void => observable.valueHasMutated() };
  },
};

/** Its rows are read when it is first asked for them, which a windowed list never does. */
export function observeLive(query: LiveQuery): Live<object> {
  const changes = ko.observable();
  query.onChange(() => changes.valueHasMutated());
  const objects = ko.pureComputed(() => (changes(), query.objects));
  return Object.assign(objects, {
    dispose: query.dispose,
    [Symbol.for('pedlar.paged')]: query.paged.bind(query),
    [Symbol.for('pedlar.instances')]: query,
  });
}
