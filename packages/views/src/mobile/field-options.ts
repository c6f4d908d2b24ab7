// The options of jQuery Mobile's five field widgets, and the classes that they stand for.

export type FieldKind = 'textinput' | 'checkboxradio' | 'selectmenu' | 'button' | 'flipswitch';
export type FieldOptions = Record<string, unknown>;

const COMMON = { theme: null, mini: false, corners: true, wrapperClass: null, enhanced: false };
const AS_BUTTON = { ...COMMON, inline: false, shadow: true };

/** What a check box or radio button takes from its form or fieldset. */
const INHERITED = ['iconpos', 'mini'];

/** An app may change these, as the `prototype.options` of each widget. */
export const DEFAULTS: Record<FieldKind, FieldOptions> = {
  textinput: { ...COMMON, clearBtn: false, clearBtnText: 'Clear text', autogrow: true },
  checkboxradio: { ...COMMON, theme: 'inherit', iconpos: 'left' },
  selectmenu: { ...AS_BUTTON, icon: 'carat-d', iconpos: 'right' },
  button: { ...AS_BUTTON, icon: null, iconpos: 'left' },
  flipswitch: { ...COMMON, onText: 'On', offText: 'Off' },
};

/** The widget that jQuery Mobile would make of a field. */
export function kindOf(field: HTMLElement): FieldKind | undefined {
  const role = field.getAttribute('data-role');
  const { type } = field as HTMLInputElement;
  if (role === 'flipswitch') return 'flipswitch';
  if (role === 'slider' || field.getAttribute('data-type') === 'range') return undefined;
  if (field.localName === 'select') return 'selectmenu';
  if (type === 'checkbox' || type === 'radio') return 'checkboxradio';
  if (type === 'button' || type === 'submit' || type === 'reset') return 'button';
  return type === 'hidden' || type === 'range' || type === 'image' ? undefined : 'textinput';
}

/** A field's `data-` attributes are the one place that holds its options. */
export function optionsOf(field: HTMLElement, kind: FieldKind): FieldOptions {
  const options = { ...DEFAULTS[kind] };
  const group = kind === 'checkboxradio' ? field.closest('form, fieldset') : null;
  for (const source of group ? [group, field] : [field]) {
    for (const attribute of source.getAttributeNames()) {
      const name =
        attribute.startsWith('data-') && attribute.slice(5).replace(/-./g, (dash) => dash[1]!.toUpperCase());
      if (!name || !(source === field ? name in options : INHERITED.includes(name))) continue;
      const text = source.getAttribute(attribute);
      options[name] = text !== 'false' && text !== 'null' && text;
    }
  }
  return options;
}

export const isSearch = (field: HTMLElement): boolean => field.matches('[type=search], [data-type=search]');

/** The classes of a field's wrapper, and of its face: the part that looks like a button. */
export function classesOf(
  field: HTMLElement,
  kind: FieldKind,
  options: FieldOptions,
): { wrapper: string; face: string } {
  const { theme, mini, corners, shadow, inline, icon, iconpos, wrapperClass } = options;
  const join = (...names: unknown[]): string => names.filter(Boolean).join(' ');
  const common = join(mini && 'ui-mini', inline && 'ui-btn-inline', wrapperClass);
  const rounded = corners && 'ui-corner-all';
  const face = join(
    'ui-btn',
    rounded,
    theme && `ui-btn-${theme}`,
    shadow && 'ui-shadow',
    icon && `ui-icon-${icon} ui-btn-icon-${iconpos}`,
  );
  const inset = (prefix: string): string =>
    join('ui-shadow-inset', `${prefix}-${theme || 'inherit'}`, rounded, common);

  switch (kind) {
    case 'checkboxradio':
      return { wrapper: join(`ui-${(field as HTMLInputElement).type}`, common), face };
    case 'selectmenu':
      return { wrapper: join('ui-select', common), face };
    case 'button':
      return { wrapper: join(face, 'ui-input-btn', common), face: '' };
    case 'flipswitch':
      return { wrapper: join('ui-flipswitch', inset('ui-bar')), face: '' };
    case 'textinput': {
      const grows = options.autogrow && field.localName === 'textarea' && 'ui-textinput-autogrow';
      const box = isSearch(field) ? 'ui-input-search' : 'ui-input-text';
      return { wrapper: join(box, inset('ui-body'), grows), face: '' };
    }
  }
}
