import ko from 'knockout';
import { type BindingScope, installProvider } from './provider.ts';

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
  ko.observableArray.fn.fromArray = function (this: ko.ObservableArray, items): void {
    this(Array.from(items ?? []));
  };
}

export function bind(page: HTMLElement, dataModel: object, scope: BindingScope): void {
  ko.applyBindings(dataModel, page, (context) => Object.assign(context, { $pedlar: scope }));
}

export function unbind(page: HTMLElement): void {
  ko.cleanNode(page);
}
