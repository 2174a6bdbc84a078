import type { FieldNode, Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isSameDocument, onAbort } from '@inkpath/stega-encoder/internal'
import { at, set, unset } from '@inkpath/studio-bridge'
import { displaces } from '@inkpath/studio-bridge/internal'
import { button, buttonRow, h } from '../../ui/elements.js'
import { shownAsNotice, type EditingContext } from '../editing-context.js'
import type { FieldInput } from './field-input.js'
import type { Panel } from './open-panel.js'

/** The pause in typing after which it is saved, in milliseconds. */
const DEBOUNCE = 300

let sessions = 0

/** Fills a panel with a field's input. Each keystroke goes to the store, so none can be lost. */
export function editValue(
  context: EditingContext,
  panel: Panel,
  { node, path, input }: { node: FieldNode; path: PathSegment[]; input: FieldInput },
) {
  const { store, connection, say } = context
  const { element } = input
  const { signal } = panel
  const handle = store.getDocument(node)
  const group = `popover ${++sessions}`
  const problem = h('p', { role: 'alert', id: 'e-problem' })
  const refusedBefore = store.state.refused.map(({ transaction }) => transaction.id)
  let typed = false
  let displaced = false
  let release = connection.holdRefresh()

  const ownRefusals = () =>
    store.state.refused.filter(
      ({ transaction: { id, mutations } }) =>
        !refusedBefore.includes(id) &&
        mutations.every(
          (mutation) =>
            isSameDocument(mutation, node) &&
            mutation.patches.every((patch) => isEqual(patch.path, path)),
        ),
    )

  /** The page's own notices cannot be reached or heard while the panel is open. */
  function showProblem(invalid = '') {
    const offline = store.state.saving === 'offline' ? say('offline') : ''
    const unsaved = handle.get(path) !== input.read() && ownRefusals().at(-1)?.message
    const text = invalid || unsaved || offline
    element.ariaInvalid = `${Boolean(invalid)}`
    if (problem.textContent !== text) problem.textContent = text
  }

  /** Tells whether the store has taken what the input holds. */
  function write(): boolean {
    if (!typed) return true
    const value: Json | undefined = input.read()
    const obstacle = displaced
      ? 'listChanged'
      : Number.isNaN(value)
        ? 'notANumber'
        : context.guard.obstacleTo(node, path)
    if (!obstacle && value !== handle.get(path)) {
      const patch = at(path, value === undefined ? unset() : set(value))
      handle.patch([patch], { commit: { debounce: DEBOUNCE }, group }).catch(shownAsNotice)
    }
    showProblem(obstacle && say(obstacle))
    return !obstacle
  }

  function save() {
    if (!write()) return element.focus()
    // Earlier attempts are no longer worth recovering once the whole text is saved.
    const superseded = ownRefusals()
    const applied = typed && handle.get(path) === input.read()
    panel.close()
    if (applied) handle.commit().then(() => superseded.forEach(store.dismiss), shownAsNotice)
  }

  function revert() {
    panel.close()
    store.revert(group)
  }

  element.oninput = () => {
    typed = true
    write()
  }
  panel.onOutside = save
  panel.onEscape = revert
  panel.onEnter = (event) => {
    if (event.shiftKey && input.multiline) return
    event.preventDefault()
    save()
  }

  // An editor who has gone on to the studio's form must not wait for the page to refresh.
  const onWindowBlur = () => {
    if (!write()) return
    typed = handle.get(path) !== input.read() && typed
    release()
  }
  const onWindowFocus = () => {
    const earlier = release
    release = connection.holdRefresh()
    earlier()
  }
  addEventListener('blur', onWindowBlur, { signal })
  addEventListener('focus', onWindowFocus, { signal })

  onAbort(
    signal,
    store.onState(() => element.ariaInvalid === 'true' || showProblem()),
    store.onChange((change) => {
      displaced ||= isSameDocument(change.document, node) && displaces(change, path)
      const value = handle.get(path)
      if (!typed && !displaced && value !== input.read()) input.write(value)
    }),
    () => release(),
    // The overlay is being stopped, and its connection will not outlast the debounce.
    () => context.signal.aborted && handle.commit().catch(shownAsNotice),
  )

  input.write(handle.get(path))
  element.setAttribute('aria-describedby', problem.id)
  const hint = h('small', {}, input.multiline ? say('newLineHint') : '')
  const buttons = [button(say('cancel'), revert), button(say('save'), save, true)]
  panel.fill(element, problem, buttonRow(hint, ...buttons))
  if (!(element instanceof HTMLSelectElement) && element.type !== 'checkbox') {
    // One stray key should not replace a whole paragraph.
    const end = element.value.length
    element.setSelectionRange(element.type === 'textarea' ? end : 0, end)
  }
  showProblem()
}
