import { PedlarError } from '@pedlar/schema';
import ko from 'knockout';
import { element } from '../frame/element.ts';
import { translate } from '../locale/texts.ts';
import { awakenSync, renderSync } from '../sync/sync-control.ts';
import { type Awaken, type ControlContext, type Render, wordsIn } from './control.ts';
import { awakenStepper, FIELDS } from './fields.ts';
import { type ControlKind, faultOfTag, PREFIX } from './names.ts';
import { awakenDialog, awakenSplit, PANELS } from './panels.ts';
import { awakenRadios } from './radios.ts';
import { awakenSignature, renderSignature } from './signature.ts';

const CONTROLS: Record<ControlKind, Render> = {
  ...FIELDS,
  ...PANELS,
  signature: renderSignature,
  sync: renderSync,
};
const BEHAVIOURS: Record<string, Awaken> = {
  '.pedlar-radios': awakenRadios,
  '.pedlar-stepper > input': awakenStepper,
  '.pedlar-signature': awakenSignature,
  '.pedlar-dialog': awakenDialog,
  '.pedlar-split': awakenSplit,
  '.pedlar-sync': awakenSync,
};
const WITH_BEHAVIOUR = Object.keys(BEHAVIOURS).join();
const TRANSLATED_ATTRIBUTES = ['placeholder', 'aria-label', 'title', 'alt'];
const WITH_TEXTS = `:is([${TRANSLATED_ATTRIBUTES.join('], [')}], [data-t], option[value]):not([data-translated])`;

const awake = new WeakSet<Element>();

/** The layouts of one app as plain HTML, with their controls rendered and their texts translated. */
export class Layouts {
  private readonly byView = new Map<
    string,
    { layout: string; rendered: ko.PureComputed<DocumentFragment> }
  >();

  constructor(private readonly currency: string | undefined) {}

  /** A copy for one display. A layout is rendered again only when the locale or its texts have changed. */
  build(viewName: string, layout: string): DocumentFragment {
    if (this.byView.get(viewName)?.layout !== layout) {
      const rendered = ko.pureComputed(() => {
        const content = document.adoptNode(element('template', { innerHTML: layout }).content);
        renderControls(viewName, content, this.currency);
        return content;
      });
      this.byView.set(viewName, { layout, rendered });
    }
    try {
      return this.byView.get(viewName)!.rendered.peek().cloneNode(true) as DocumentFragment;
    } catch (error) {
      // knockout would not evaluate it again, and so would not fail again.
      this.byView.delete(viewName);
      throw error;
    }
  }
}

/** Brings the controls in `root` to life, unless they are already. */
export function awakenWithin(root: ParentNode, context: ControlContext): void {
  for (const control of root.querySelectorAll(WITH_BEHAVIOUR)) awaken(control, context);
}

export function awaken(control: Element, context: ControlContext): void {
  if (awake.has(control) || !control.matches(WITH_BEHAVIOUR)) return;
  awake.add(control);
  for (const [selector, behaviour] of Object.entries(BEHAVIOURS))
    if (control.matches(selector)) behaviour(control as never, context);
}

function translateTexts(node: HTMLElement): void {
  for (const name of TRANSLATED_ATTRIBUTES)
    if (node.hasAttribute(name)) node.setAttribute(name, translate(node.getAttribute(name)!));
  if (node.matches('[data-t], option[value]')) node.textContent = translate(wordsIn(node));
}

/** Renders the controls in `content` and translates its texts. What has been through this before stays as it is. */
export function renderControls(viewName: string, content: ParentNode, currency: string | undefined): void {
  content.querySelectorAll<HTMLElement>(WITH_TEXTS).forEach(translateTexts);
  // Without an address a link is out of the keyboard's reach.
  for (const link of content.querySelectorAll('a[data-bind*=click]:not([href])'))
    link.setAttribute('href', '#');

  // Last to first, so that what a control holds is ready before the control is.
  for (const node of [...content.querySelectorAll<HTMLElement>('*')].reverse()) {
    if (node instanceof HTMLTemplateElement) renderControls(viewName, node.content, currency);
    if (!node.localName.startsWith(PREFIX)) continue;

    const fault = faultOfTag(node.localName);
    if (fault) throw new PedlarError('INVALID_VIEW', `In view ${viewName}, ${fault}`);
    const kind = node.localName.slice(PREFIX.length) as ControlKind;
    if (node.querySelector('.pedlar-field') && Object.hasOwn(FIELDS, kind)) {
      throw new PedlarError(
        'INVALID_VIEW',
        `In view ${viewName}, <${node.localName}> holds other controls. HTML needs its end tag: "/>" does not close it.`,
      );
    }
    node.replaceWith(CONTROLS[kind](node, currency));
  }
  // A translation may itself be a key, so none is translated again.
  for (const node of content.querySelectorAll(WITH_TEXTS)) node.setAttribute('data-translated', '');
}
