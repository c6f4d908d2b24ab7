import { translate } from '../locale/texts.ts';
import { wrapperOf } from './wrapper.ts';

/** Is fired at a select or a radio group when its choices may have changed. */
export const CHOICES_CHANGED = 'pedlar-choices';

/** Has the rest of a control follow what bindings have done to its element. */
export function mirrorControl(element: HTMLElement): void {
  // While the user's choice is on its way to the model, the model's value must not replace it.
  const isChoosing = window.event?.target === element;
  if (!isChoosing && element.matches('select, .pedlar-radios'))
    element.dispatchEvent(new Event(CHOICES_CHANGED));
  const wrapper = wrapperOf(element);
  const label = element.getAttribute('label');
  const caption = label !== null && wrapper.querySelector('.pedlar-caption');
  if (caption && caption.textContent !== translate(label)) caption.textContent = translate(label);

  if (!element.matches('.pedlar-stepper > *, .pedlar-signature')) return;
  const isDisabled = element.hasAttribute('disabled');
  for (const part of wrapper.querySelectorAll('button, input')) part.toggleAttribute('disabled', isDisabled);
  if (element.localName === 'canvas') element.ariaDisabled = String(isDisabled);
}
