import { setTracker } from '@pedlar/model';
import type { Live, LiveQuery } from '@pedlar/orm';
import ko from 'knockout';

/** Lets knockout see what is read from business objects and data models. */
export function trackWithKnockout(): void {
  setTracker(knockoutTracker);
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

export function observeLive(query: LiveQuery): Live<object> {
  const objects = ko.observableArray(query.objects);
  query.onChange(objects);
  return Object.assign(objects, { dispose: query.dispose });
}
