import type { FieldNode } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import { targetOf } from '../input/hit-test.js'
import type { Needs } from '../input/parts.js'
import type { Field } from '../page/field.js'
import type { Candidate } from '../page/matching/catalog.js'
import { choicesAt } from '../page/matching/find-spots.js'
import type { Matching } from '../page/matching/match-page.js'
import { titlesOf } from '../ui/label.js'

/** A longer menu would be slow to draw, and no help. */
const MAX_CHOICES = 200
const MAX_HINT = 40

/** With no schema to give titles. An item's key would tell the editor nothing. */
const namesOf = (node: FieldNode) => [
  node.id,
  ...pathOf(node)
    .filter((segment) => typeof segment !== 'object')
    .map((segment) => (typeof segment === 'number' ? segment + 1 : segment)),
]

/** Where a text could be several fields, a click asks which, and then goes on with the answer. */
export function offerChoices(
  {
    state,
    page,
    life,
    sight,
    actions,
    view,
  }: Needs<'state' | 'page' | 'life' | 'sight' | 'actions' | 'view'>,
  connection: PreviewConnection,
  matching: Matching,
) {
  const { activate } = actions
  /** The question was asked by a double-click, so its answer is to be edited. */
  let toEdit: Field | undefined

  /** Equal fields have equal titles, so a text from beside each tells them apart. */
  function titleOf({ entry }: Candidate): string {
    const { node, info } = entry.reading
    if (!node) return String(info.href ?? JSON.stringify(info.data))
    const title =
      titlesOf(connection, node, () => undefined).join(' › ') || namesOf(node).join(' › ')
    const hint = matching.textBeside(entry)
    if (!hint || title.includes(hint)) return title
    return `${title} (${hint.length > MAX_HINT ? `${hint.slice(0, MAX_HINT)}…` : hint})`
  }

  function choose(doubtful: Field, candidate: Candidate) {
    matching.choose(matching.doubtOf(doubtful)!, candidate)
    matching.finish()
    const field = page.fieldsOf(doubtful.element).find(({ key }) => key === candidate.entry.key)
    if (!field) return
    activate(field, new MouseEvent('click', { detail: 1 }))
    if (toEdit === doubtful) actions.edit?.(field)
  }

  state.menuProviders.add((field) => {
    const doubt = matching.doubtOf(field)
    const candidates = doubt ? choicesAt(doubt).slice(0, MAX_CHOICES) : []
    const titles = candidates.map(titleOf)
    return candidates.map((candidate, index) => {
      const title = titles[index]!
      const isUnique = titles.indexOf(title) === titles.lastIndexOf(title)
      const { node } = candidate.entry.reading
      const address = node ? [node.id, node.locale, node.path].filter(Boolean).join(' ') : index + 1
      return {
        title: isUnique ? title : `${title} · ${address}`,
        run: () => choose(field, candidate),
      }
    })
  })

  actions.activate = (field, event, touch) => {
    // A pass may be under way, and take this field from its element.
    matching.finish()
    if (!page.isOnPage(field)) return
    if (!matching.doubtOf(field)) return activate(field, event, touch)
    toEdit = undefined
    view.openMenu(field)
  }

  // The second click of a double-click has closed the menu that the first one opened.
  life.listen('dblclick', (event) => {
    const field = state.active ? sight.fieldAt(targetOf(event), event) : undefined
    if (field) askBeforeEditing(field)
  })

  /** Tells whether it had to ask. */
  function askBeforeEditing(field: Field): boolean {
    if (!matching.doubtOf(field)) return false
    toEdit = field
    if (!state.menu) view.openMenu(field)
    return true
  }

  return askBeforeEditing
}
