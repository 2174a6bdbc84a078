import { expect, test, vi } from 'vitest'
import { mergeRefused } from './merge-refused.js'

vi.mock('@inkpath/studio-bridge/internal', () => ({
  linkOf: (store) => ({ latest: () => store.snapshot }),
}))

function follow() {
  let hear
  const store = {
    snapshot: { value: { body: 'old' } },
    state: { refused: [] },
    savedValue: () => store.snapshot.value,
    includes: (_, id) => Boolean(store.snapshot.includes?.includes(id)),
    onChange: (listener) => ((hear = listener), () => {}),
    onState: () => () => {},
  }
  const { signal } = new AbortController()
  const merge = mergeRefused(store, { id: 'a' }, ['body'], (...given) => given, signal)
  function receive(body, more) {
    store.snapshot = { value: { body }, ...more }
    hear()
  }
  receive('typed', { unsaved: true, includes: ['mine'] })
  return { store, merge, receive }
}

test("an edit that the studio takes back is not a colleague's deletion", () => {
  const { merge, receive } = follow()
  receive('old')
  expect(merge('typed', 'typed on', 'old')).toBeUndefined()
  receive('theirs')
  expect(merge('typed', 'typed on', 'theirs')).toEqual(['old', 'typed on', 'theirs'])
})

test('an edit that was saved stays in the base', () => {
  const { merge, receive } = follow()
  receive('theirs', { includes: ['mine'] })
  expect(merge('typed', 'typed on', 'theirs')).toEqual(['typed', 'typed on', 'theirs'])
})

test('nothing is merged with a snapshot that still holds the refused edit', () => {
  const { store, merge } = follow()
  store.state.refused = [{ transaction: { id: 'mine' } }]
  expect(merge('old', 'typed on', 'typed')).toBeUndefined()
})
