import type { FieldNode } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import { resolveField } from '@inkpath/studio-bridge/fields/internal'
import type { Field } from '../page/field.js'
import { itemAround } from '../page/item-around.js'
import { h } from './elements.js'
import type { UiParts } from './parts.js'

/** A provider that throws is reported, and the others still get their say. */
export const menuItemsOf = ({ menuProviders }: UiParts['state'], field: Field) =>
  [...menuProviders].flatMap((provide) => attempt(() => provide(field), reportError) ?? [])

/** The row above a highlight: the way up to its item, the button that opens it, its menu button, plugins' slots. */
export function createLabel(
  { state, page, say, titlesOf }: Pick<UiParts, 'state' | 'page' | 'say' | 'titlesOf'>,
  field: () => Field,
) {
  const open = h('button', { class: 'o-button', part: 'label', type: 'button' })
  const up = h('button', { class: 'o-button o-up', part: 'parent-button', type: 'button' })
  const more = h('button', {
    class: 'o-button o-more',
    part: 'menu-button',
    type: 'button',
    'aria-haspopup': 'menu',
    'aria-label': say('menu'),
  })
  const element = h('div', { class: 'o-label o-yielding', role: 'toolbar' })

  function textOf({ info, node }: Field) {
    if ('candidates' in info) return say('choose')
    const { origin } = info
    const named = origin && typeof origin === 'string'
    return (node && titlesOf(node).join(' › ')) || (named ? say('openIn', { origin }) : say('open'))
  }

  // The longer name that browsing gives it is for that moment only.
  open.onblur = () => (open.ariaLabel = null)
  // A click leaves the keyboard focus where it is.
  up.onmousedown = open.onmousedown = more.onmousedown = (event) => event.preventDefault()

  /** Returns something that differs whenever the label's size may. */
  function update(shown: boolean): string {
    if (shown) {
      const text = textOf(field())
      if (open.textContent !== text) open.textContent = text
      if (!open.parentNode) element.prepend(open)
    } else open.remove()
    const parent = shown && itemAround(page, field())
    if (parent) {
      const title = titlesOf(parent.node!).at(-1) ?? say('item')
      if (up.textContent !== title) up.textContent = title
      up.ariaLabel = up.title = say('selectParent', { title })
      if (!up.parentNode) open.before(up)
    } else up.remove()
    if (!shown || !menuItemsOf(state, field()).length) more.remove()
    else if (!more.parentNode) open.after(more)
    element.hidden = !element.firstChild
    return element.childElementCount + open.textContent + up.textContent
  }

  return { element, open, more, update }
}

/** Such as `Spring launch`, `Hero`, `Heading`. Empty if the studio has supplied no title. */
export function titlesOf(connection: PreviewConnection, node: FieldNode, draft: () => unknown) {
  const types = connection.latest('schema')?.types
  // The document's value tells which of an array's types an item has.
  const { document, titles } = resolveField(types, node, types && draft())
  const title: unknown = connection.latest('titles')?.titles[node.id]
  const documentTitle = typeof title === 'string' ? title : (document?.title ?? document?.name)
  // An array's items often have its title.
  const steps = titles.filter((step, index) => step !== titles[index - 1])
  const fieldTitles = steps.length || !documentTitle ? steps.slice(-2) : [node.path]
  return [documentTitle, ...fieldTitles].filter((step): step is string => Boolean(step))
}
