// An added element changes what `:nth-child`, `:last-child` and `+` match, for itself and for its
// siblings. What differs is set back with an animation, which leaves nothing in the DOM.

const AT_STAKE =
  /^(margin|padding|border|background|font|text|grid-(row|column)|flex|gap|align|justify|order|color|display|float|clear|opacity|line-height|letter-spacing|box-shadow|(max|min)-width)/

/** A long list costs no more than this many siblings on either side. */
const REACH = 30

type Styles = Map<string, string>

const toCamelCase = (name: string) =>
  name === 'float'
    ? 'cssFloat'
    : name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())

/** Call it before the copy is added, and what it returns afterwards. That gives the undoing. */
export function keepStyles(original: Element, copy: Element): () => () => void {
  const names = [...getComputedStyle(original)].filter((name) => AT_STAKE.test(name))
  function read(element: Element): Styles {
    // Where the browser can tell, `auto` is kept apart from the length that it comes to.
    const typed = element.computedStyleMap?.()
    const resolved = getComputedStyle(element)
    return new Map(
      names.map((name) => [name, typed?.get(name)?.toString() ?? resolved.getPropertyValue(name)]),
    )
  }
  const siblings = [...original.parentNode!.children].filter((element) => element !== copy)
  const index = siblings.indexOf(original)
  const before = siblings
    .slice(Math.max(0, index - REACH), index + REACH)
    .map((element) => ({ element: element === original ? copy : element, styles: read(element) }))

  return () => {
    const animations = before.flatMap(({ element, styles }) => {
      const now = read(element)
      const changed = [...styles].filter(([name, value]) => now.get(name) !== value)
      const frames = Object.fromEntries(
        changed.map(([name, value]) => [toCamelCase(name), [value, value]]),
      )
      return changed.length ? element.animate(frames, { fill: 'forwards' }) : []
    })
    return () => animations.forEach((animation) => animation.cancel())
  }
}
