const DOUBLE_TAP_MS = 350;
/** How far apart, in pixels, a finger's two taps may land. */
const NEAR = 32;

/** What a tap acts on. */
const TARGETS = 'a, button, label, input, select, textarea, summary, [data-bind*=click], li';
/** These are never counters, so even a second tap on the very same one is a slip. */
const ONCE = '.pedlar-header *, .ui-listview > li > a, .ui-btn-b, .pedlar-destructive, [type=submit]';
const STEPPERS = '.pedlar-stepper > button';

interface Tap {
  readonly event: MouseEvent;
  readonly target: Element;
  /** The moves, writes and handlers that have started since, and are still running. */
  unfinished: number;
}

function targetOf(node: EventTarget | null): Element | undefined {
  if (!(node instanceof Element)) return undefined;
  const target = node.closest(TARGETS) ?? node;
  // A tap on a label is told twice: for the label, and for its control.
  return (target instanceof HTMLLabelElement && target.control) || target;
}

/**
 * Makes a double tap one action. The screen can change between the two taps, and the second would then act on a
 * record, a view or a dialog that the user has not seen.
 */
export class TapGuard {
  private last: Tap | undefined;
  private isTouch = false;

  constructor(root: HTMLElement) {
    root.addEventListener('pointerdown', (event) => (this.isTouch = event.pointerType !== 'mouse'), true);
    // It would put the cursor into a field, or open a select.
    root.addEventListener('mousedown', (event) => this.isSlip(event) && cancel(event), true);
    root.addEventListener('click', (event) => this.onClick(event), true);
  }

  /** Until the function that it returns is called, a second tap on the same element is ignored too. */
  readonly beginWork = (): (() => void) => {
    const tap = this.last ?? { unfinished: 0 };
    tap.unfinished++;
    return () => void tap.unfinished--;
  };

  private onClick(event: PointerEvent | MouseEvent): void {
    // It comes from the keyboard, or from code.
    if (event.detail === 0 && !(event as PointerEvent).pointerType) return;
    if (!this.isSlip(event)) {
      this.last = { event, target: targetOf(event.target)!, unfinished: 0 };
      return;
    }
    cancel(event);
    // The first step may have moved the stepper from under the finger. The tap was still meant for it.
    const { target } = this.last!;
    if (target.matches(STEPPERS) && target.isConnected) (target as HTMLElement).click();
  }

  private isSlip(event: MouseEvent): boolean {
    const { last } = this;
    if (!last || !this.isRepeat(event, last.event)) return false;
    const target = targetOf(event.target);
    if (target !== last.target) {
      const { clientX, clientY } = last.event;
      const hasScreenChanged = targetOf(document.elementFromPoint(clientX, clientY)) !== last.target;
      return hasScreenChanged && !target?.closest('[data-repeat]');
    }
    if (target.matches(`${STEPPERS}, [data-repeat], [data-repeat] *`)) return false;
    return target.matches(ONCE) || (last.unfinished > 0 && !target.matches('input, select, textarea'));
  }

  private isRepeat(event: MouseEvent, first: MouseEvent): boolean {
    if (event.detail > 1) return true;
    const isTouch = this.isTouch || (event as PointerEvent).pointerType === 'touch';
    const distance = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY);
    return isTouch && distance < NEAR && event.timeStamp - first.timeStamp < DOUBLE_TAP_MS;
  }
}

function cancel(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}
