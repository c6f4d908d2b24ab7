import { i18n } from '@pedlar/model';
import ko from 'knockout';
import { setRadios } from '../controls/radios.ts';
import { wrapperOf } from '../controls/wrapper.ts';
import { bindList } from '../list/list-binding.ts';
import { formatDate, formatMoney, formatNumber, isDay } from '../locale/formats.ts';
import { translate } from '../locale/texts.ts';
import { fieldOf } from './field.ts';
import { partOf } from './part-of.ts';
import { scopeOf, type Writers, WRITERS } from './scope.ts';

/** A binding that shows a value as text. Whatever `format` does not take is shown as it is. */
function formatted(
  format: (value: unknown, all: ko.AllBindings, context: ko.BindingContext) => string | false,
): ko.BindingHandler {
  return {
    init: () => ({ controlsDescendantBindings: true }),
    update(node: Node, accessor, all, _model, context) {
      const value: unknown = ko.unwrap(accessor());
      ko.utils.setTextContent(node, format(value, all, context) || String(value ?? ''));
    },
  };
}

/** As knockout writes: to a writable observable, or to a plain property, but never over a read-only computed. */
function writeBinding(bound: unknown, all: ko.AllBindings, key: string, value: unknown): void {
  if (ko.isWritableObservable(bound)) bound(value);
  else if (!ko.isObservable(bound)) (all.get(WRITERS) as Writers | undefined)?.[key]?.(value);
}

/** A two-way binding to the `value` of a control that holds other controls, whose changes are not its own. */
function containerValue(key: string): ko.BindingHandler {
  return {
    init(node: HTMLElement & { value: unknown }, accessor, all) {
      node.addEventListener('change', ({ target }) => {
        if (target === node) writeBinding(accessor(), all, key, node.value);
      });
    },
    update: (node: { value: unknown }, accessor) => void (node.value = ko.unwrap(accessor())),
  };
}

const objectUrls = new WeakMap<Element, string>();

function showImage(image: HTMLImageElement, source: unknown): void {
  URL.revokeObjectURL(objectUrls.get(image) ?? '');
  const blob = source instanceof Uint8Array ? new Blob([source as Uint8Array<ArrayBuffer>]) : source;
  if (blob instanceof Blob) objectUrls.set(image, (image.src = URL.createObjectURL(blob)));
  else if (source) image.src = String(source);
  else image.removeAttribute('src');
}

export const HANDLERS: Record<string, ko.BindingHandler> = {
  t: formatted((value) => {
    if (!Array.isArray(value)) return value != null && translate(value as string);
    return translate(i18n()(...(value.map((part) => ko.unwrap(part)) as [string])));
  }),
  number: formatted((value, all) => {
    const scale: number | undefined = ko.unwrap(all.get('scale')) ?? undefined;
    return typeof value === 'number' && formatNumber(value, scale, scale);
  }),
  money: formatted(
    (value, all, context) =>
      typeof value === 'number' &&
      formatMoney(value, ko.unwrap(all.get('currency')) ?? scopeOf(context)?.currency),
  ),
  date: formatted((value) => (value instanceof Date || isDay(value)) && formatDate(value)),
  open: containerValue('open'),
  detail: containerValue('detail'),
  list: {
    init(list: HTMLElement, accessor, all, _model, context) {
      bindList(list, accessor, all, context);
      return { controlsDescendantBindings: true };
    },
  },

  image: {
    init: (image: HTMLImageElement) =>
      ko.utils.domNodeDisposal.addDisposeCallback(image, () => showImage(image, undefined)),
    update: (image: HTMLImageElement, accessor) => showImage(image, ko.unwrap(accessor())),
  },

  // The provider puts these in place of knockout's own, on Pedlar's controls.

  pedlarField: {
    init: (field: HTMLElement) => fieldOf(field)?.followState(),
  },
  pedlarCaption: {
    update: (tick: HTMLElement, accessor) => ko.utils.setTextContent(tick.nextElementSibling!, accessor()),
  },
  pedlarFocus: {
    after: ['value', 'pedlarChoices', 'list'],
    init(group: HTMLElement, accessor, all) {
      const wrapper = wrapperOf(group);
      const tell = (isInside: boolean): void => {
        if (Boolean(ko.unwrap(accessor())) !== isInside)
          writeBinding(accessor(), all, 'pedlarFocus', isInside);
      };
      wrapper.addEventListener('focusin', () => tell(true));
      wrapper.addEventListener('focusout', ({ relatedTarget }) =>
        tell(wrapper.contains(relatedTarget as Node)),
      );
    },
    update(group: HTMLElement, accessor) {
      const wrapper = wrapperOf(group);
      const isWanted = Boolean(ko.unwrap(accessor()));
      if (isWanted === wrapper.contains(document.activeElement)) return;
      if (!isWanted) return (document.activeElement as HTMLElement).blur();
      const first =
        wrapper.querySelector('[type=radio]:checked') ?? wrapper.querySelector('input, a, button');
      (first as HTMLElement | null)?.focus();
    },
  },
  pedlarProgress: {
    update(bar: HTMLProgressElement, accessor) {
      const value: unknown = ko.unwrap(accessor());
      if (Number.isFinite(value)) bar.value = value as number;
      else bar.removeAttribute('value');
    },
  },
  pedlarToast: {
    update(toast: HTMLElement, accessor) {
      toast.textContent = String(ko.unwrap(accessor()) ?? '');
      for (const animation of toast.getAnimations()) animation.currentTime = 0;
    },
  },
  pedlarChoices: {
    update(group: HTMLFieldSetElement, accessor, all) {
      const items = (ko.unwrap(accessor()) ?? []) as unknown[];
      const choices = items.map((item) => {
        const value = partOf(item, all.get('optionsValue'), item);
        return { value, label: String(partOf(item, all.get('optionsText'), value)) };
      });
      ko.ignoreDependencies(() => setRadios(group, choices));
    },
  },
};
