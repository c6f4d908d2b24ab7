import { markWrapper, rendersChildren, surround, wrapperOf } from '../controls/wrapper.ts';
import { element } from '../frame/element.ts';
import { kindOf } from './field-options.ts';
import { drawCollapsible, withoutNative } from './jquery-mobile.ts';
import { wrapField } from './wrap-field.ts';

// knockout moves and removes a block by the positions of its nodes, and jQuery Mobile's widgets move nodes into
// wrappers. So each widget gets its wrapper here, before knockout sees it, and no node is moved afterwards.

export const BARE_FIELDS = ':is(input, select, textarea):not([data-widget])';
/** These widgets add neighbours to their element, or move it. Inside a wrapper that does no harm. */
const RESTLESS =
  '[data-role=popup], [data-role=slider], [data-type=range], [data-filter=true]:not(select), [data-mode=columntoggle]';
const CONTAINERS = `:is([data-role=controlgroup], [data-role=collapsible], ${RESTLESS}):not([data-widget])`;

/** Gives the widgets in `root` their markup. Those that have it are left alone. Returns the new fields. */
export function wrapWidgets(root: ParentNode): Iterable<HTMLElement> {
  for (const container of withoutNative(root.querySelectorAll<HTMLElement>(CONTAINERS)))
    wrapContainer(container);

  const fields = root.querySelectorAll<HTMLElement>(BARE_FIELDS);
  for (const field of withoutNative(fields)) {
    const kind = kindOf(field);
    if (kind) wrapField(field, kind);
  }
  for (const field of fields) {
    if (!field.hasAttribute('data-widget')) field.setAttribute('data-widget', '');
    // A field's messages follow its wrapper. They are part of a block only if they are not its last node.
    const { nextSibling } = wrapperOf(field);
    if (!(nextSibling instanceof Text || nextSibling instanceof Element)) wrapperOf(field).after('');
  }
  for (const { content } of root.querySelectorAll('template')) wrapWidgets(content);
  return fields;
}

function wrapContainer(container: HTMLElement): void {
  const { role, enhanced } = container.dataset;
  container.dataset.widget = '';
  if (container.matches(RESTLESS) && !container.parentElement?.matches('[data-role=rangeslider]')) {
    const wrapper = element('div', { className: 'pedlar-widget' });
    surround([container], wrapper);
    markWrapper(wrapper, container);
  }
  if (enhanced === 'true') return;
  if (role === 'controlgroup') wrapGroup(container);
  if (role === 'collapsible') wrapCollapsible(container);
}

function wrapGroup(group: HTMLElement): void {
  const { type = 'vertical', mini } = group.dataset;
  const classes = ['ui-controlgroup', `ui-controlgroup-${type}`, 'ui-corner-all'];
  if (mini === 'true') classes.push('ui-mini');
  group.dataset.enhanced = 'true';
  if (rendersChildren(group)) {
    const wrapper = element('div', { className: classes.join(' ') });
    group.classList.add('ui-controlgroup-controls');
    surround([group], wrapper);
    markWrapper(wrapper, group);
    return;
  }
  const legend = group.querySelector(':scope > legend');
  const heading =
    legend && !blockAround(legend) ? [element('div', { className: 'ui-controlgroup-label' }, legend)] : [];
  group.classList.add(...classes);
  group.append(...heading, element('div', { className: 'ui-controlgroup-controls' }, ...group.childNodes));
}

/** With no heading yet, as when a template brings it, the widget draws itself once the bindings have run. */
function wrapCollapsible(collapsible: HTMLElement): void {
  const heading = collapsible.querySelector<HTMLElement>(':scope > :is(h1, h2, h3, h4, h5, h6, legend)');
  if (!heading) return;
  const block = blockAround(heading) ?? [...collapsible.childNodes];
  const place = new Comment();
  block[0]!.before(place);
  const draft = collapsible.cloneNode() as HTMLElement;
  draft.append(...block);

  // The widget puts a link inside its heading, where a binding such as `text` would replace it.
  if (heading.hasAttribute('data-bind') || heading.localName === 'legend') {
    const outer = element('h4', { role: heading.localName === 'legend' ? null : 'presentation' });
    heading.classList.add('pedlar-heading');
    surround([heading], outer);
    markWrapper(outer, heading);
  }
  drawCollapsible(draft);
  if (heading.hasAttribute('data-wrapped')) markWrapper(draft.firstElementChild as HTMLElement, heading);
  place.replaceWith(...draft.childNodes);
  collapsible.className = draft.className;
  collapsible.dataset.enhanced = 'true';
}

/** The nodes of the innermost virtual element among the siblings of `node` that holds it. */
function blockAround(node: ChildNode): ChildNode[] | undefined {
  const siblings = [...node.parentNode!.childNodes];
  const starts: number[] = [];
  for (const [index, sibling] of siblings.entries()) {
    if (!(sibling instanceof Comment)) continue;
    if (/^\s*ko\s/.test(sibling.data)) starts.push(index + 1);
    const start = /^\s*\/ko/.test(sibling.data) ? starts.pop() : undefined;
    const block = siblings.slice(start ?? index, index);
    if (block.includes(node)) return block;
  }
  return undefined;
}
