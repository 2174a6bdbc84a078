import { button, buttonRow, h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { startSession, type EditingTarget } from '../session/start-session.js'
import type { FieldInput } from './field-input.js'
import type { Panel } from './open-panel.js'

/** The popover as a surface: fills a panel with a field's input, and starts its session. */
export function editValue(
  context: EditingContext,
  panel: Panel,
  target: EditingTarget,
  input: FieldInput,
) {
  const { say } = context
  const { element } = input
  const reason = h('p', { role: 'alert', id: 'e-problem' })
  const problem = h('div', { class: 'e-problem' }, reason)

  const session = startSession(context, target, {
    show: input.write,
    // The page's own notices cannot be reached or heard while the panel is open.
    showProblem({ message, invalid, choice } = { message: '' }) {
      element.ariaInvalid = `${Boolean(invalid)}`
      if (reason.textContent !== message) reason.textContent = message
      if (choice === (reason.nextSibling ?? undefined)) return
      const chosen = reason.nextElementSibling?.matches(':focus-within')
      reason.nextSibling?.remove()
      if (choice) problem.append(choice)
      if (chosen) element.focus()
    },
    close: panel.close,
  })
  const save = () => void (session.save() || element.focus())

  element.oninput = () => {
    const value = input.read()
    if (Number.isNaN(value)) session.invalid('notANumber', element.value)
    else session.change(value)
  }
  element.addEventListener('compositionstart', () => session.setComposing(true))
  element.addEventListener('compositionend', () => session.setComposing(false))
  panel.signal.addEventListener('abort', session.end)
  panel.onOutside = save
  panel.onEscape = session.cancel
  panel.onEnter = (event) => {
    if (event.shiftKey && input.multiline) return
    event.preventDefault()
    save()
  }

  element.setAttribute('aria-describedby', reason.id)
  const hint = h('small', {}, input.multiline ? say('newLineHint') : '')
  const buttons = [button(say('cancel'), session.cancel), button(say('save'), save, true)]
  panel.fill(element, problem, buttonRow(hint, ...buttons))
  if (!(element instanceof HTMLSelectElement) && element.type !== 'checkbox') {
    // One stray key should not replace a whole paragraph.
    const end = element.value.length
    element.setSelectionRange(element.type === 'textarea' ? end : 0, end)
  }
}
