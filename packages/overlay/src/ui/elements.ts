/** Builds an element. Strings become text, never markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}

export function button(title: string, onClick: () => void, primary = false) {
  const element = h('button', { type: 'button', class: primary ? 'e-primary' : '' }, title)
  element.onclick = onClick
  return element
}

export const buttonRow = (...children: Node[]) => h('div', { class: 'e-actions' }, ...children)

/** Tags a style sheet, so that Prettier formats it and the build minifies it. */
export const css = String.raw
