/** Finds the element again in another render. There is none in a shadow root or another document. */
export function selectorOf(element: Element, within = document): string | undefined {
  if (element.getRootNode() !== within) return undefined
  const steps = []
  for (let step = element; step.parentElement; step = step.parentElement) {
    const { localName } = step
    const alike = [...step.parentElement.children].filter((other) => other.localName === localName)
    steps.unshift(`${CSS.escape(localName)}:nth-of-type(${alike.indexOf(step) + 1})`)
  }
  return [':root', ...steps].join('>')
}
