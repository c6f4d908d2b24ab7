// A layout names one element for each field or control, and bindings act on that element. The label, border and
// buttons around it are its wrapper. The theme hides a wrapper whenever its element is hidden.

/** The theme's selectors reach this far down from a wrapper. */
export const DEEPEST_WRAPPED = 3;

/** How many levels `wrapped` is below `ancestor`. */
export function depthBelow(ancestor: Element, wrapped: Element): number {
  return wrapped === ancestor ? 0 : 1 + depthBelow(ancestor, wrapped.parentElement!);
}

/** The marks are attributes, so that knockout's copies have them too. */
export function markWrapper<T extends HTMLElement>(wrapper: T, wrapped: Element): T {
  wrapper.setAttribute('data-wrapper', '');
  wrapped.setAttribute('data-wrapped', String(depthBelow(wrapper, wrapped)));
  return wrapper;
}

/** An element with no wrapper is its own. */
export function wrapperOf(wrapped: HTMLElement): HTMLElement {
  let wrapper = wrapped;
  for (let depth = Number(wrapped.getAttribute('data-wrapped')); depth > 0; depth--)
    wrapper = wrapper.parentElement ?? wrapper;
  return wrapper;
}

/** Puts `wrapper` where the first of `nodes` is, and moves them all into `holder`. */
export function surround(nodes: readonly ChildNode[], wrapper: HTMLElement, holder = wrapper): void {
  nodes[0]!.before(wrapper);
  for (const node of nodes) holder.appendChild(node);
}

/** Whether a binding of `element` may replace its children, and so would discard anything that is put among them. */
export function rendersChildren(element: Element): boolean {
  return /\b(foreach|if|ifnot|with|template|component|html)['"]?\s*:/.test(
    element.getAttribute('data-bind') ?? '',
  );
}
