import { expect, test } from 'vitest'
import { copyJson } from './copy-json.js'

const circular = {}
circular.self = circular
const deep = Array.from({ length: 200 }).reduce((inner) => [inner], [])

test('copies JSON, dropping undefined members', () => {
  const value = { list: [1, 'a', null, { on: true }], absent: undefined }
  const copy = copyJson(value, 'state')
  expect(copy).toStrictEqual({ list: [1, 'a', null, { on: true }] })
  expect(copy.list).not.toBe(value.list)
})

test.each([
  [{ when: new Date() }, 'state.when is a Date'],
  [[() => {}], 'state[0] is a function'],
  [[undefined], 'state[0] is undefined'],
  [NaN, 'state is NaN'],
  [1n, 'state is a bigint'],
  [circular, 'state.self refers to itself'],
  [deep, 'nested deeper than 100 levels'],
])('names what is not JSON, and where (%#)', (value, message) => {
  expect(() => copyJson(value, 'state')).toThrow(message)
})
