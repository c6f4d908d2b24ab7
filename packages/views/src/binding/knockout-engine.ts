import ko from 'knockout';
import type { BindingEngine } from '../definitions.ts';
import { wrapWidgets } from '../mobile/wrap-widgets.ts';
import { adopt, owning } from '../ownership.ts';
import { HANDLERS } from './handlers.ts';
import { installProvider } from './provider.ts';
import { prepareTemplates } from './templates.ts';
import { extendTwoWayHandlers } from './two-way.ts';

declare module 'knockout' {
  interface ObservableArrayFunctions<T> {
    /** Replaces the items with those of `items`, in one change. */
    fromArray(items: Iterable<T>): void;
  }
}

let isPrepared = false;

export function prepareKnockout(): void {
  if (isPrepared) return;
  isPrepared = true;
  installProvider();
  extendTwoWayHandlers();
  prepareTemplates();
  // An app's own binding of the same name stays.
  for (const [name, handler] of Object.entries(HANDLERS)) ko.bindingHandlers[name] ??= handler;
  Object.assign(ko.expressionRewriting._twoWayBindings, { open: true, detail: true });
  ko.observableArray.fn.fromArray = function (this: ko.ObservableArray, items): void {
    this(Array.from(items ?? []));
  };
  adoptSubscriptions();
  skipEmptyUpdate();
}

/** `value` has an `update` that does nothing, and knockout would make a computed of it for each field. */
function skipEmptyUpdate(): void {
  const { getBindingHandler, bindingHandlers } = ko;
  const { update } = bindingHandlers.value as ko.BindingHandler;
  const lookUp = (name: string): ko.BindingHandler => {
    const handler = getBindingHandler(name);
    return name === 'value' && handler?.update === update ? { ...handler, update: undefined } : handler;
  };
  Object.assign(ko, { getBindingHandler: lookUp });
}

/** Gives the subscriptions and computeds that a view's code makes to that view. knockout's inner ones are its own. */
function adoptSubscriptions(): void {
  const { subscribe } = ko.subscribable.fn as { subscribe(...args: unknown[]): ko.Subscription };
  Object.assign(ko.subscribable.fn, {
    subscribe(this: unknown, ...args: unknown[]): ko.Subscription {
      if (ko.isComputed(args[1])) return subscribe.apply(this, args);
      return adopt(owning(undefined, () => subscribe.apply(this, args)));
    },
  });
  const make = (computed: (...args: unknown[]) => ko.Computed, args: unknown[]): ko.Computed => {
    const made = computed(...args);
    // A pure one lets go of what it reads by itself.
    return ko.isPureComputed(made) ? made : adopt(made);
  };
  const computed = new Proxy(ko.computed as (...args: unknown[]) => ko.Computed, {
    apply: (target, _this, args) => make(target, args),
    construct: make,
  });
  Object.assign(ko, { computed, dependentObservable: computed });
}

export const knockoutEngine: BindingEngine = {
  bind(page, dataModel, scope) {
    wrapWidgets(page);
    ko.applyBindings(dataModel, page, (context) => Object.assign(context, { $pedlar: scope }));
    return () => void ko.cleanNode(page);
  },
};
