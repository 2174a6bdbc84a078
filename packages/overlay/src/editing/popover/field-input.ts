import { stegaClean, type Json } from '@inkpath/stega-encoder'
import { moveCaret, type SchemaValue } from '@inkpath/studio-bridge'
import { h } from '../../ui/elements.js'
import { isMultiline, SHORT_TEXT } from '../multiline.js'

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

export interface FieldInput {
  element: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement
  multiline?: boolean
  /** `undefined` for a field left empty, and `NaN` for what is not a number. */
  read(): Json | undefined
  write(value: Json | undefined): void
}

const attributes = { class: 'e-input', dir: 'auto', autocomplete: 'off' }

function textInput(multiline: boolean, long: boolean): FieldInput {
  const element = h(multiline || long ? 'textarea' : 'input', attributes)
  // For browsers in which it does not grow with its text.
  if (element instanceof HTMLTextAreaElement) element.rows = 4
  element.ariaMultiLine = multiline || !long ? null : 'false'
  return {
    element,
    multiline,
    // Text pasted from the page may hold marks.
    read: () => stegaClean(multiline ? element.value : element.value.replace(/\n/g, ' ')),
    write(value) {
      const [before, after] = [element.value, stegaClean(`${value ?? ''}`)]
      const { selectionStart, selectionEnd, selectionDirection, scrollTop } = element
      const moved = (offset: number | null) => moveCaret(before, after, offset ?? 0)
      element.value = after
      element.setSelectionRange(moved(selectionStart), moved(selectionEnd), selectionDirection!)
      element.scrollTop = scrollTop
    },
  }
}

/** Not `type=number`, which hides what was typed when it is not a number. */
function numberInput(optional: boolean): FieldInput {
  const input = textInput(false, false)
  input.element.inputMode = 'decimal'
  return {
    ...input,
    read() {
      const text = `${input.read()}`.trim()
      if (!text && optional) return undefined
      return NUMBER.test(text) && Number.isFinite(+text) ? +text : NaN
    },
  }
}

function booleanInput(): FieldInput {
  const element = h('input', { class: 'e-input', type: 'checkbox' })
  return {
    element,
    read: () => element.checked,
    write: (value) => void (element.checked = value === true),
  }
}

function choiceInput(choices: { value?: Json; title?: string }[]): FieldInput {
  const options = choices.map(({ value, title }) => h('option', {}, title ?? `${value ?? ''}`))
  const element = h('select', attributes, ...options)
  return {
    element,
    read: () => choices[element.selectedIndex]?.value,
    write(value) {
      element.selectedIndex = choices.findIndex((choice) => choice.value === (value ?? undefined))
    },
  }
}

/** The input for a field's type, or else for its value. There is none for objects and arrays. */
export function createInput(
  schema: SchemaValue | undefined,
  value: Json | undefined,
  optional: boolean,
) {
  if (typeof value === 'object' && value !== null) return undefined
  if (schema?.type === 'union') {
    const choices = schema.of.filter((choice) => choice.type !== 'unionOption')
    if (choices.length && choices.every((choice) => choice.value !== undefined)) {
      // A value that the schema no longer lists is still the field's true value.
      const listed = choices.some((choice) => choice.value === value)
      const unlisted = !listed && value !== undefined && value !== null
      return choiceInput([...(optional ? [{}] : []), ...(unlisted ? [{ value }] : []), ...choices])
    }
  }
  const type = value === undefined || value === null ? schema?.type : typeof value
  if (type === 'boolean') return booleanInput()
  if (type === 'number') return numberInput(optional)
  if (type !== 'string') return undefined
  const text = `${value ?? ''}`
  return textInput(isMultiline(schema, text), text.length > SHORT_TEXT)
}
