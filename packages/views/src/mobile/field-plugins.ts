import { wrapperOf } from '../controls/wrapper.ts';
import { DEFAULTS, type FieldKind, type FieldOptions, optionsOf } from './field-options.ts';
import { listenToFields, mirrorChange, mirrorField } from './mirror-field.ts';
import $ from './quiet-jquery.ts';
import { applyOptions, wrapField } from './wrap-field.ts';

interface Widget {
  readonly element: JQuery;
  readonly options: FieldOptions;
  _super(...args: unknown[]): unknown;
}
type Plugin = (this: JQuery, ...args: unknown[]) => unknown;
type WidgetFactory = (name: string, members: object) => { prototype: { options: FieldOptions } };

function setOptions(field: HTMLElement, kind: FieldKind, changes: FieldOptions): void {
  const isWrapped = field.dataset.widget === kind;
  if (isWrapped) applyOptions(field, kind, optionsOf(field, kind), 'remove');
  for (const [name, value] of Object.entries(changes)) {
    if (name === 'disabled') field.toggleAttribute('disabled', Boolean(value));
    else if (name in DEFAULTS[kind] && value !== undefined) field.dataset[name] = String(value);
  }
  if (isWrapped) applyOptions(field, kind, optionsOf(field, kind), 'add');
  else if (!field.hasAttribute('data-widget')) wrapField(field, kind);
  mirrorField(field);
}

function definePlugin(kind: FieldKind): void {
  const { prototype } = ($ as unknown as { widget: WidgetFactory }).widget(`mobile.${kind}`, {
    initSelector: false,
    options: DEFAULTS[kind],
    _create(this: Widget): void {
      const field = this.element[0]!;
      const given = Object.entries(this.options).filter(([name, value]) => value !== DEFAULTS[kind][name]);
      setOptions(field, kind, Object.fromEntries(given));
      this.options.disabled = field.matches(':disabled');
    },
    _setOptions(this: Widget, changes: FieldOptions): unknown {
      setOptions(this.element[0]!, kind, changes);
      return this._super(changes);
    },
    widget(this: Widget): JQuery {
      return $(wrapperOf(this.element[0]!));
    },
    refresh(this: Widget): void {
      mirrorChange(this.element[0]);
    },
    open() {},
    close() {},
  });
  DEFAULTS[kind] = prototype.options;

  // A wrapped field gets its instance only when code asks for it.
  const plugins = $.fn as unknown as Record<string, Plugin>;
  const plugin = plugins[kind]!;
  plugins[kind] = function (...args) {
    const lacking = this.filter(`:not(:mobile-${kind})`);
    if (typeof args[0] === 'string') plugin.call(lacking.filter('[data-widget]'));
    return plugin.apply(this, args);
  };
}

/** Stands in for jQuery Mobile's field widgets, with their markup, options and methods. Those would move the fields. */
export function installFieldPlugins(): void {
  for (const kind of Object.keys(DEFAULTS)) definePlugin(kind as FieldKind);
  listenToFields();
  // An event that code triggers through jQuery reaches no other listener.
  $(document).on('change', ({ originalEvent, target }) => void (originalEvent || mirrorChange(target)));
}
