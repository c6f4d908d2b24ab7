import SignaturePad from 'signature_pad';
import { element } from '../frame/element.ts';
import { uiText } from '../locale/texts.ts';
import {
  announceChange,
  captionOf,
  type ControlContext,
  field,
  native,
  type Render,
  takeAttributes,
} from './control.ts';

/** One size on every device, so that turning a phone loses no stroke and every signature prints alike. */
const SIZE = { width: 720, height: 270 };
const INK = '#17212b';

export const renderSignature: Render = (tag) => {
  const caption = captionOf(tag, 'span');
  const canvas = takeAttributes(
    tag,
    element('canvas', {
      className: 'pedlar-signature',
      role: 'img',
      ariaLabel: caption.textContent || uiText('signHere'),
      ...SIZE,
    }),
  );
  // For those who cannot draw.
  const name = native(
    element('input', { placeholder: uiText('orType'), ariaLabel: uiText('orType'), autocomplete: 'off' }),
  );
  const clear = native(element('button', { type: 'button', className: 'ui-btn' }, uiText('clear')));
  return field(
    tag,
    canvas,
    caption,
    canvas,
    element(
      'div',
      { className: 'pedlar-actions' },
      element('span', { className: 'pedlar-box' }, name),
      clear,
    ),
  );
};

/** Gives the canvas a `value`: a PNG as a data URL, or empty text. */
export function awakenSignature(canvas: HTMLCanvasElement, { onRemoval }: ControlContext): void {
  const name = canvas.parentElement!.querySelector('input')!;
  const clear = canvas.parentElement!.querySelector('button')!;
  const pad = new SignaturePad(canvas, { penColor: INK });
  const context = canvas.getContext('2d')!;
  let value = '';
  const withoutScaling = (draw: () => void): void => {
    context.resetTransform();
    draw();
  };
  const changed = (isBlank: boolean): void => {
    value = isBlank ? '' : canvas.toDataURL();
    announceChange(canvas);
  };
  const wipe = (): void => withoutScaling(() => pad.clear());

  Object.defineProperty(canvas, 'value', {
    get: () => value,
    set(url: string | null) {
      if ((url ?? '') === value) return;
      const shown = (value = url ?? '');
      wipe();
      const image = new Image();
      image.onload = () =>
        value === shown && withoutScaling(() => context.drawImage(image, 0, 0, SIZE.width, SIZE.height));
      if (shown) image.src = shown;
    },
  });
  // As on an input, so that `enable` and `disable` work.
  Object.defineProperty(canvas, 'disabled', {
    get: () => canvas.hasAttribute('disabled'),
    set(isDisabled: boolean) {
      canvas.toggleAttribute('disabled', isDisabled);
    },
  });
  pad.addEventListener('beginStroke', (event) => {
    if (canvas.matches('[disabled], fieldset:disabled *')) return event.preventDefault();
    context.setTransform(SIZE.width / canvas.clientWidth, 0, 0, SIZE.height / canvas.clientHeight, 0, 0);
  });
  pad.addEventListener('endStroke', () => changed(false));
  clear.addEventListener('click', () => {
    name.value = '';
    wipe();
    changed(true);
  });
  name.addEventListener('input', () => {
    wipe();
    Object.assign(context, { font: 'italic 64px serif', fillStyle: INK, textAlign: 'center' });
    context.fillText(name.value, SIZE.width / 2, SIZE.height * 0.6, SIZE.width - 40);
    changed(name.value.trim() === '');
  });
  onRemoval(canvas, () => pad.off());
}
