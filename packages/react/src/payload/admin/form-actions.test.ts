import { applyPatches, at, insertAfter, set } from '@inkpath/studio-bridge'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { model } from '../config.test.support.js'
import { documentValue } from './document-value.js'
import { formActions } from './form-actions.js'

const { fields } = model.entities.pages
const key = (digit) => `${digit}`.repeat(24)
const hero = (digit) => ({
  ...{ id: key(digit), blockType: 'hero', blockName: 'Its name' },
  ...{ heading: `Heading ${digit}`, stamp: 'Stamped', buttons: [{ id: `b${digit}`, label: 'Go' }] },
})
const block = { type: 'block', fields: { id: 'c', blockType: 'callout', note: 'A', seal: 'B' } }
const data = {
  title: 'Kites',
  layout: [1, 2, 3, 4].map(hero),
  body: { root: { type: 'root', children: [block] } },
}
const before = documentValue(model, fields, data)

/** The form has every field, and its conditions hide `day`. */
const state = new Proxy({}, { get: (_, path) => ({ passesCondition: path !== 'day' }) })
const actionsTo = (after, more = {}) =>
  formActions({ model, fields, data, state, permissions: true, rows: new Map(), ...more }, after)
const actionsFor = (...patches) => actionsTo(applyPatches(before, patches))

test('a value goes to its path in the form, and Lexical is started again', () => {
  const note = at('body.root.children[0].fields.note', set('C'))
  const { body } = applyPatches(before, [note])
  const label = at(`layout[id=="${key(2)}"].buttons[0].label`, set('Stay'))
  expect(actionsFor(note, label, at('author', set({ _ref: 'users/7' })))).toEqual([
    { type: 'UPDATE', path: 'body', value: body, initialValue: body },
    { type: 'UPDATE', path: 'layout.1.buttons.0.label', value: 'Stay' },
    { type: 'UPDATE', path: 'author', value: 7 },
  ])
})

test.each([
  ['title', 7, 'takes text'],
  ['title', 'x'.repeat(21), 'at most 20 characters'],
  ['token', 'x', 'has no field “token”'],
  ['edition', 'x', 'is read-only'],
  ['day', '2030-01-31', 'not in the form at present'],
  ['tone', 'loud', 'one of: calm, Wild'],
  ['author', { _ref: 'pages/1' }, 'takes a reference'],
  ['layout', 'x', 'a list of rows'],
  ['layout', Array(9).fill({ _type: 'hero' }), 'at most 8 rows'],
  ['layout[0]._type', 'other', 'no block of the type "other"'],
  ['layout[0].stamp', 'x', 'is read-only'],
  ['layout[0].blockName', 'x', 'has no field “blockName”'],
  ['body', 'x', 'takes Lexical rich text'],
  ['body.root.children[0].type', 'table', 'node of the type "table"'],
  ['body.root.children[0].fields.seal', 'x', 'is read-only'],
])('%s cannot be set to %j', (path, value, message) => {
  expect(() => actionsFor(at(path, set(value)))).toThrow(message)
})

test('a date is taken if it exists, also the one whose time is 0', () => {
  const setDay = (day) => actionsTo({ ...before, day }, { state: { day: {} } })
  expect(setDay('1970-01-01')).toEqual([{ type: 'UPDATE', path: 'day', value: '1970-01-01' }])
  expect(() => setDay('2030-13-01')).toThrow('takes a date')
})

test("a user's permissions and the form's own filter refuse too", () => {
  const permissions = { title: { read: true } }
  expect(() => actionsTo({ ...before, title: 'x' }, { permissions })).toThrow('read-only')
  const layout = [...before.layout, { _type: 'hero' }]
  const filtered = { layout: { blocksFilterOptions: [] } }
  expect(() => actionsTo({ ...before, layout }, { state: filtered })).toThrow('no block')
})

test("a copy has new ids, and its original's hidden and read-only values", () => {
  const copy = { ...before.layout[0], _key: key(9), stamp: 'Forged' }
  const [{ subFieldState, ...action }] = actionsFor(at('layout', insertAfter([copy], 0)))
  expect(action).toEqual({ type: 'ADD_ROW', path: 'layout', rowIndex: 1, blockType: 'hero' })
  expect(subFieldState).toMatchObject({
    id: { value: key(9) },
    stamp: { value: 'Stamped' },
    blockName: { value: 'Its name' },
    buttons: { value: 1, rows: [{ id: subFieldState['buttons.0.id'].value }] },
    'buttons.0.id': { value: expect.stringMatching(/^[\da-f]{24}$/) },
    'buttons.0.label': { value: 'Go' },
  })
})

test('the actions lead to any order of kept, edited and new rows', () => {
  const added = [5, 6].map((digit) => ({ _key: key(digit), _type: 'hero', heading: 'New' }))
  const rows = fc.shuffledSubarray([...before.layout, ...added])
  const property = fc.property(rows, fc.nat(5), (chosen, edited) => {
    const layout = chosen.map((row, index) =>
      index === edited ? { ...row, heading: 'Edited' } : row,
    )
    const form = data.layout.map(({ id, heading }) => [id, heading])
    for (const action of actionsTo({ ...before, layout })) {
      const { type, rowIndex, subFieldState: row } = action
      if (type === 'REMOVE_ROW') form.splice(rowIndex, 1)
      if (type === 'ADD_ROW') form.splice(rowIndex, 0, [row.id.value, row.heading.value])
      if (type === 'MOVE_ROW')
        form.splice(action.moveToIndex, 0, ...form.splice(action.moveFromIndex, 1))
      if (type === 'UPDATE') form[action.path.split('.')[1]][1] = action.value
    }
    expect(form).toEqual(layout.map(({ _key, heading }) => [_key, heading]))
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})
