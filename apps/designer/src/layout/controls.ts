import * as icons from 'lucide-preact';

/** An attribute that the properties panel offers. */
export interface Property {
  readonly attribute: string;
  readonly label: string;
  readonly isFlag?: boolean;
  readonly suggestions?: readonly string[];
}

export interface Control {
  readonly name: string;
  readonly tag: string;
  readonly icon: icons.LucideIcon;
  /** What a new one has, besides its id. */
  readonly attributes?: string;
  readonly content?: string;
  /** An example of its binding. */
  readonly binding: string;
  readonly properties: readonly Property[];
  /** What its content is called, if that is HTML to be edited. */
  readonly contentLabel?: string;
}

const ICONS =
  'delete edit plus minus check info search star gear user home mail phone location calendar camera refresh action carat-r'.split(
    ' ',
  );
const text = (attribute: string, label: string): Property => ({ attribute, label });
const LABEL = text('label', 'Label');
const FIELD = [LABEL, text('hint', 'Hint')];
const TYPED = [...FIELD, text('placeholder', 'Placeholder')];
const OPTIONS = '<option value="first">First</option>\n<option value="second">Second</option>';

const field = (
  name: string,
  kind: string,
  icon: icons.LucideIcon,
  properties = FIELD,
  binding = 'value: customer.title',
): Control => ({
  name,
  tag: `pedlar-${kind}`,
  icon,
  attributes: `label="${name}"`,
  binding,
  properties,
});

export const CONTROLS: readonly Control[] = [
  field('Text box', 'text', icons.TextCursorInput, TYPED),
  field('Text area', 'textarea', icons.TextAlignStart, [...TYPED, text('rows', 'Rows')]),
  field('Number', 'number', icons.Hash, TYPED),
  field('Money', 'money', icons.Banknote, [...TYPED, text('currency', 'Currency')]),
  field('Stepper', 'stepper', icons.Diff, [
    ...FIELD,
    text('min', 'Least'),
    text('max', 'Greatest'),
    text('step', 'Step'),
  ]),
  field('Date', 'date', icons.Calendar),
  { ...field('Select', 'select', icons.SquareChevronDown), contentLabel: 'Options' },
  { ...field('Radios', 'radios', icons.CircleDot), content: OPTIONS, contentLabel: 'Options' },
  field('Check box', 'checkbox', icons.SquareCheck, FIELD, 'checked: customer.isActive'),
  field('Switch', 'switch', icons.ToggleRight, FIELD, 'checked: customer.isActive'),
  field('Signature', 'signature', icons.Signature, FIELD, 'value: order.signature'),
  {
    name: 'Button',
    tag: 'pedlar-button',
    icon: icons.RectangleHorizontal,
    content: 'Button',
    binding: 'click: save',
    properties: [
      { attribute: 'primary', label: 'Primary', isFlag: true },
      { attribute: 'icon', label: 'Icon', suggestions: ICONS },
    ],
  },
  {
    name: 'Label',
    tag: 'pedlar-label',
    icon: icons.Type,
    content: 'Text',
    binding: 'text: customer.title',
    properties: [LABEL],
  },
  field(
    'Image',
    'image',
    icons.Image,
    [text('label', 'Description'), text('src', 'Address')],
    'image: product.photo',
  ),
  field('Progress', 'progress', icons.Gauge, [...FIELD, text('max', 'Greatest')], 'value: share'),
  {
    name: 'List view',
    tag: 'pedlar-list',
    icon: icons.List,
    content: '<h2 data-bind="text: title"></h2>',
    binding: "list: customers, divider: 'city'",
    properties: [
      { attribute: 'inset', label: 'Inset', isFlag: true },
      { attribute: 'split-icon', label: 'Split icon', suggestions: ICONS },
      { attribute: 'search', label: 'Search box', isFlag: true },
      text('empty', 'Text when empty'),
    ],
    contentLabel: 'Template',
  },
  {
    name: 'List and detail',
    tag: 'pedlar-split',
    icon: icons.Columns2,
    content: '<div></div>\n<div></div>',
    binding: 'detail: chosen',
    properties: [],
  },
  field('Dialog', 'dialog', icons.AppWindow, [text('label', 'Title')], 'open: isAsking'),
  { name: 'Toast', tag: 'pedlar-toast', icon: icons.MessageSquare, binding: 'text: notice', properties: [] },
  { name: 'Sync', tag: 'pedlar-sync', icon: icons.RefreshCw, binding: 'visible: isShown', properties: [] },
  { name: 'Group', tag: 'div', icon: icons.SquareDashed, binding: 'visible: isShown', properties: [] },
  {
    name: 'HTML',
    tag: 'pedlar-html',
    icon: icons.Code,
    content: '<p>Your own <b>HTML</b></p>',
    binding: 'if: isShown',
    properties: [],
    contentLabel: 'HTML',
  },
];

/** jQuery Mobile's own list view has the same properties under other names. */
const PLAIN_LIST: Control = {
  ...CONTROLS.find(({ tag }) => tag === 'pedlar-list')!,
  binding: 'foreach: customers',
  properties: [
    { attribute: 'data-inset', label: 'Inset', isFlag: true },
    { attribute: 'data-split-icon', label: 'Split icon', suggestions: ICONS },
  ],
};

export function controlOf(tag: string, isList: boolean): Control {
  if (isList && tag !== 'pedlar-list') return PLAIN_LIST;
  const other = {
    name: tag === '#ko' ? 'Block' : `<${tag}>`,
    tag,
    icon: tag === '#ko' ? icons.Braces : icons.CodeXml,
    binding: '',
    properties: [],
  };
  return CONTROLS.find((control) => control.tag === tag) ?? other;
}

export function htmlOf({ tag, attributes, content = '', contentLabel }: Control, id: string): string {
  const inner =
    content && (contentLabel || content.includes('\n'))
      ? `\n  ${content.replaceAll('\n', '\n  ')}\n`
      : content;
  return `<${tag} id="${id}"${attributes ? ` ${attributes}` : ''}>${inner}</${tag}>`;
}
