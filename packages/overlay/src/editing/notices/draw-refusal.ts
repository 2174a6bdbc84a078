import { formatPath } from '@inkpath/stega-encoder'
import type { RefusedEdit } from '@inkpath/studio-bridge'
import { differingWords } from '@inkpath/studio-bridge/internal'
import { button, buttonRow, h } from '../../ui/elements.js'
import { shownAsNotice, type EditingContext } from '../editing-context.js'
import { findRichText } from '../formats/known-formats.js'

export const drawNotice = (...children: Node[]) =>
  h('div', { class: 'e-notice e-body', part: 'notice' }, ...children)

export const drawNotSaved = ({ say }: EditingContext, field: string, reason: string) =>
  h('div', { role: 'alert' }, h('strong', {}, say('refused', { field })), h('p', {}, reason))

export function reasonOf({ say }: EditingContext, { conflict, obstacle, message }: RefusedEdit) {
  // A refresh helps an editor who has yet to begin, but not an edit that was made.
  if (obstacle === 'listChanged') return say('displaced')
  return obstacle ? say(obstacle) : conflict ? say('conflict') : message
}

/** Both versions of a conflict, each with its own words marked and a button that keeps it. */
export function drawChoice({ store, say }: EditingContext, refused: RefusedEdit) {
  const { mine, theirs } = refused.conflict!

  function version(title: string, text: string, other: string, keep: HTMLElement) {
    const runs = differingWords(text, other).map((run, i) => (i % 2 ? h('mark', {}, run) : run))
    const shown = h('div', { dir: 'auto', tabindex: '0' }, ...runs)
    // In a long text, the difference may lie far down.
    requestAnimationFrame(() => {
      const first = shown.querySelector('mark')
      if (first) shown.scrollTop = first.offsetTop - shown.offsetTop - shown.clientHeight / 3
    })
    const group = { class: 'e-version', role: 'group', 'aria-label': title }
    return h('div', group, h('small', {}, title), shown, keep)
  }

  const keepMine = button(say('keepMine'), () => store.retry(refused).catch(shownAsNotice))
  const keepTheirs = button(say('keepTheirs'), () => store.dismiss(refused))
  return h(
    'div',
    { class: 'e-choice' },
    version(say('mine'), mine, theirs, keepMine),
    version(say('theirs'), theirs, mine, keepTheirs),
  )
}

/** What was typed, and what can be done with it. */
function drawRecovery({ store, say }: EditingContext, refused: RefusedEdit, title: string) {
  const patches = refused.transaction.mutations.flatMap((mutation) => mutation.patches)
  const values = new Map(
    patches.flatMap(({ path, op }) => ('value' in op ? [[formatPath(path), op.value]] : [])),
  )
  const typed = [...values.values()]
    .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)))
    .join('\n')
  const attributes = { class: 'e-input', readonly: '', dir: 'auto', 'aria-label': title }
  const text = h('textarea', attributes, typed)

  const copy = button(say('copy'), () => {
    text.select()
    // The Clipboard API needs a permission that few studios give their frame.
    document.execCommand('copy')
  })
  const retry = () => store.retry(refused).catch(shownAsNotice)
  const again = button(say(refused.obstacle === 'unowned' ? 'saveHere' : 'retry'), retry, true)
  text.hidden = copy.hidden = !typed
  again.hidden = Boolean(refused.displaced) || refused.obstacle === 'readOnly'
  const needsWhy = refused.displaced && refused.obstacle !== 'listChanged'
  const discard = button(say('discard'), () => store.discard(refused))
  return [
    text,
    ...(needsWhy ? [h('small', {}, say('displaced'))] : []),
    buttonRow(discard, copy, again),
  ]
}

export function drawRefusal(context: EditingContext, refused: RefusedEdit) {
  const { page, describe, store, options } = context
  const { id, locale, patches } = refused.transaction.mutations[0]!
  const type = page.documents().find((document) => document.id === id)?.type
  const path = patches[0]?.path ?? []
  const value = store.getDocument({ id, type, locale }).get()
  // The parts of a rich text have names that mean nothing to an editor.
  const richText = findRichText(value, path, options.richTextFormats)?.path
  const { title } = describe({ id, type, locale, path: formatPath(richText ?? path) })
  return drawNotice(
    drawNotSaved(context, title, reasonOf(context, refused)),
    ...(refused.conflict ? [drawChoice(context, refused)] : drawRecovery(context, refused, title)),
  )
}
