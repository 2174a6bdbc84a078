// The page names a row by its key, and the form by its index.

import type { PathSegment } from '@inkpath/stega-encoder'
import { valueAt } from '@inkpath/studio-bridge'
import { hasRows, rowFields, type Field } from '../model.js'
import { dataIn, listIn } from './document-value.js'
import type { OpenForm } from './open-forms.js'

/** One field on the way, with its path in the form and the row of it that the way enters. */
export interface Step {
  field: Field
  path: string
  row?: { index: number; key: string }
}

/** Follows a path as far as the form has it. `rest` leads on within the last field's value. */
export function stepsOf(
  form: Pick<OpenForm, 'model' | 'fields' | 'value'>,
  path: readonly PathSegment[],
) {
  const steps: Step[] = []
  const rest = [...path]
  let fields: Field[] | undefined = form.fields
  let value: unknown = form.value
  let prefix = ''
  for (;;) {
    const field: Field | undefined = fields?.find(({ name }) => name === rest[0])
    if (!field) return { steps, rest }
    const step: Step = { field, path: prefix + rest.shift() }
    steps.push(step)
    value = dataIn(value)[field.name]
    prefix = `${step.path}.`
    fields = field.fields
    if (!hasRows(field)) continue
    const rows = listIn(value)
    const index = rest.length ? rows.indexOf(valueAt(rows as [], [rest.shift()!])) : -1
    if (index < 0) return { steps, rest: [] }
    value = rows[index]
    step.row = { index, key: `${dataIn(value)._key}` }
    prefix += `${index}.`
    fields = rowFields(form.model, field, dataIn(value)._type)
  }
}

/** The page's path for one of the form's, such as `layout.0.heading`. */
export function pagePath(form: Parameters<typeof stepsOf>[0], formPath: string): PathSegment[] {
  const segments = formPath.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part))
  return stepsOf(form, segments).steps.flatMap(({ field, row }) =>
    row ? [field.name, { _key: row.key }] : field.name,
  )
}
