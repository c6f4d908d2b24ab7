import { announceChange } from '../controls/control.ts';
import { wrapperOf } from '../controls/wrapper.ts';
import { element } from '../frame/element.ts';
import { type FieldKind, kindOf, optionsOf } from './field-options.ts';

type Field = HTMLInputElement & Pick<HTMLSelectElement, 'options' | 'selectedOptions' | 'selectedIndex'>;

/** The part of a select, check box or radio button that the user sees in its place. */
export function faceOf(field: HTMLElement): HTMLElement | null {
  return field.localName === 'select' ? field.parentElement : wrapperOf(field).querySelector('label');
}

/** A change that is none would still have the browser lay the text out again. */
function setText(node: Node | null, text: string): void {
  if (node && node.textContent !== text) node.textContent = text;
}

const MIRRORS: Record<FieldKind, (field: Field, wrapper: HTMLElement) => void> = {
  textinput(field, wrapper) {
    if (wrapper === field) return grow(field);
    const clear = wrapper.lastElementChild!;
    if (clear !== field) clear.classList.toggle('ui-input-clear-hidden', !field.value || field.readOnly);
    // A binding may have given it another type.
    if (!wrapper.classList.contains('ui-input-search'))
      wrapper.classList.toggle('ui-input-text', kindOf(field) === 'textinput');
  },

  button(field, wrapper) {
    if (!(wrapper.firstChild instanceof Text)) wrapper.prepend('');
    setText(wrapper.firstChild, field.value || (field.hasAttribute('value') ? '' : field.type));
  },

  checkboxradio(field) {
    const classes = faceOf(field)?.classList;
    const isSegment = field.closest('.ui-controlgroup-horizontal') !== null;
    classes?.toggle(`ui-${field.type}-on`, field.checked);
    classes?.toggle(`ui-${field.type}-off`, !field.checked);
    classes?.toggle(`ui-btn-icon-${optionsOf(field, 'checkboxradio').iconpos}`, !isSegment);
    classes?.toggle('ui-btn-active', isSegment && field.checked);
  },

  selectmenu(field) {
    const face = field.parentElement!;
    const texts = Array.from(field.selectedOptions, ({ text }) => text);
    setText(face.querySelector('span'), texts.join(', ') || '\u00a0');
    if (!field.multiple) return;
    face.classList.add('ui-li-has-count');
    const count =
      face.querySelector<HTMLElement>('.ui-li-count') ??
      face.appendChild(element('span', { className: 'ui-li-count ui-body-inherit' }));
    count.hidden = texts.length < 2;
    setText(count, String(texts.length));
  },

  flipswitch(field, wrapper) {
    const { onText, offText } = optionsOf(field, 'flipswitch');
    const [off, on] = field.options ? Array.from(field.options, ({ text }) => text) : [offText, onText];
    setText(wrapper.querySelector('.ui-flipswitch-on'), String(on ?? ''));
    setText(wrapper.querySelector('.ui-flipswitch-off'), String(off ?? ''));
    wrapper.classList.toggle('ui-flipswitch-active', field.checked ?? field.selectedIndex > 0);
  },
};

/** Where it can, the theme has the browser do this. */
function grow(area: HTMLElement): void {
  if (!area.isConnected || !area.matches('.ui-textinput-autogrow') || CSS.supports('field-sizing', 'content'))
    return;
  if (area.scrollHeight > area.clientHeight) area.style.height = `${area.scrollHeight + 2}px`;
}

/** Has a field's wrapper show the state that the field has now. Any other element is ignored. */
export function mirrorField(field: HTMLElement): void {
  const kind = field.getAttribute('data-widget') as FieldKind;
  if (!Object.hasOwn(MIRRORS, kind)) return;
  const wrapper = wrapperOf(field);
  wrapper.classList.toggle('ui-state-disabled', (field as Field).disabled);
  MIRRORS[kind](field as Field, wrapper);
}

/** A radio button that is chosen unchecks the others, and no event tells of that. */
export function mirrorRadios(root: ParentNode): void {
  for (const radio of root.querySelectorAll<HTMLElement>('.ui-radio:has(.ui-radio-on) [data-widget]'))
    mirrorField(radio);
}

export function mirrorChange(target: unknown): void {
  if (!(target instanceof HTMLElement)) return;
  mirrorField(target);
  if ((target as Field).type === 'radio') mirrorRadios(document);
}

function onClick(event: Event): void {
  const target = event.target as Field;
  // A handler may cancel the click, which takes the tick back.
  if (target.type === 'checkbox' || target.type === 'radio') {
    setTimeout(() => {
      for (const field of target.name ? document.getElementsByName(target.name) : [target])
        mirrorField(field);
    });
  }
  const wrapper = target.closest?.('.ui-input-clear, .ui-flipswitch')?.closest('[data-wrapper]');
  const field = wrapper?.querySelector<Field>('[data-widget]');
  if (!field || field === target || field.matches(':disabled, [readonly]')) return;
  event.preventDefault();
  field.focus();
  if (field.type === 'checkbox') return field.click();
  if (field.options) field.selectedIndex = field.selectedIndex > 0 ? 0 : 1;
  else field.value = '';
  announceChange(field);
}

function onFocusChange({ type, target }: Event): void {
  if (!(target instanceof HTMLElement) || !target.getAttribute('data-widget')) return;
  const face = target.matches('[data-widget=selectmenu], [data-widget=checkboxradio]') && faceOf(target);
  (face || wrapperOf(target)).classList.toggle('ui-focus', type === 'focusin');
}

/** One set of listeners serves all wrapped fields, so a field costs nothing to set up or to remove. */
export function listenToFields(): void {
  for (const type of ['input', 'change'])
    document.addEventListener(type, ({ target }) => mirrorChange(target), true);
  for (const type of ['focusin', 'focusout']) document.addEventListener(type, onFocusChange, true);
  document.addEventListener('click', onClick);
  document.addEventListener('reset', ({ target }) =>
    setTimeout(() =>
      (target as HTMLElement).querySelectorAll<HTMLElement>('[data-widget]').forEach(mirrorField),
    ),
  );
}
