/** Builds an element. Strings among its children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const built = Object.assign(document.createElement(tag), properties);
  for (const child of children) built.appendChild(typeof child === 'string' ? new Text(child) : child);
  return built;
}
