import { DEEPEST_WRAPPED, depthBelow, markWrapper, surround, wrapperOf } from '../controls/wrapper.ts';
import { element } from '../frame/element.ts';
import { classesOf, type FieldKind, type FieldOptions, isSearch, optionsOf } from './field-options.ts';
import { faceOf, mirrorField } from './mirror-field.ts';

/** Each builds a wrapper around its field, and returns it. Undefined leaves the field as the browser draws it. */
const BUILDERS: Record<FieldKind, (field: HTMLElement) => HTMLElement | undefined> = {
  textinput: (field) => (field.localName === 'textarea' ? field : wrap([field])),
  button: (field) => wrap([field], ''),

  selectmenu(field) {
    const face = element('div', field.id ? { id: `${field.id}-button` } : {}, element('span'));
    const wrapper = element('div', {}, face);
    surround([field], wrapper, face);
    return wrapper;
  },

  flipswitch(field) {
    field.classList.add('ui-flipswitch-input');
    if (field.localName === 'input') field.role ??= 'switch';
    const side = (className: string): HTMLElement => element('span', { className, ariaHidden: 'true' });
    return wrap([field], side('ui-flipswitch-on ui-btn ui-shadow'), side('ui-flipswitch-off'));
  },

  checkboxradio(field) {
    const around = field.closest('label');
    if (around) {
      const isOwn = around.querySelectorAll('input, select, textarea').length === 1;
      return isOwn && depthBelow(around, field) < DEEPEST_WRAPPED ? wrap([around]) : undefined;
    }
    const [before, after] = [labelBeside(field, 'previousSibling'), labelBeside(field, 'nextSibling')];
    if (before) return wrap([before, field]);
    return after && wrap([field, after]);
  },
};

function wrap(nodes: ChildNode[], ...first: (Node | string)[]): HTMLElement {
  const wrapper = element('div', {}, ...first);
  surround(nodes, wrapper);
  return wrapper;
}

/** Only a direct neighbour can be moved, as any other label may belong to another of knockout's blocks. */
function labelBeside(field: HTMLElement, side: 'previousSibling' | 'nextSibling'): HTMLElement | undefined {
  let node = field[side];
  while (node instanceof Text && node.data.trim() === '') node = node[side];
  if (!(node instanceof HTMLLabelElement)) return undefined;
  const isBound = /\bfor['"]?\s*:/.test(node.dataset.bind ?? '');
  return isBound || (node.htmlFor !== '' && node.htmlFor === field.id) ? node : undefined;
}

/** Gives a field the markup of jQuery Mobile's widget. It sets no listeners, because knockout may copy the result. */
export function wrapField(field: HTMLElement, kind: FieldKind): void {
  const options = optionsOf(field, kind);
  const wrapper = options.enhanced ? givenWrapper(field, kind) : BUILDERS[kind](field);
  field.setAttribute('data-widget', wrapper ? kind : '');
  if (!wrapper) return;
  if (wrapper !== field) markWrapper(wrapper, field);
  // Otherwise a phone would replace codes and names with words that it knows.
  if (kind === 'textinput' && !field.hasAttribute('autocorrect')) field.setAttribute('autocorrect', 'off');
  applyOptions(field, kind, options, 'add');
  // A bound field is mirrored once its bindings have run.
  if (!field.hasAttribute('data-bind')) mirrorField(field);
}

/** With `data-enhanced`, the layout has the widget's markup already. */
function givenWrapper(field: HTMLElement, kind: FieldKind): HTMLElement | undefined {
  const outer = kind === 'selectmenu' || kind === 'checkboxradio';
  if (field.localName === 'textarea') return field;
  return (outer ? field.closest('.ui-select, .ui-checkbox, .ui-radio') : field.parentElement) ?? undefined;
}

/** Adds to a wrapper what `options` stand for, or removes that again. */
export function applyOptions(
  field: HTMLElement,
  kind: FieldKind,
  options: FieldOptions,
  action: 'add' | 'remove',
): void {
  const wrapper = wrapperOf(field);
  const classes = classesOf(field, kind, options);
  const change = (target: HTMLElement | null, names: string): void => {
    if (action === 'add' && target?.className === '') target.className = names;
    else target?.classList[action](...names.split(/\s+/).filter(Boolean));
  };
  change(wrapper, classes.wrapper);
  if (classes.face) change(faceOf(field), classes.face);

  if (kind !== 'textinput' || wrapper === field || !(options.clearBtn || isSearch(field))) return;
  wrapper.classList[action]('ui-input-has-clear');
  wrapper.querySelector('.ui-input-clear')?.remove();
  if (action === 'remove') return;
  const title = String(options.clearBtnText);
  const className = 'ui-input-clear ui-btn ui-icon-delete ui-btn-icon-notext ui-corner-all';
  wrapper.append(element('a', { href: '#', tabIndex: -1, className, title }, title));
}
