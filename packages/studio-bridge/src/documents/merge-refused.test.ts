import { expect, test, vi } from 'vitest'
import { mergeRefused } from './merge-refused.js'

vi.mock('./store/store-link.js', () => ({
  linkOf: (store) => ({ latest: () => store.snapshot }),
}))

function follow() {
  const store = {
    snapshot: { value: { body: 'old' } },
    state: { refused: [] },
    savedValue: () => store.snapshot.value,
    includes: (_, id) => Boolean(store.snapshot.includes?.includes(id)),
  }
  const { merge, remember } = mergeRefused(
    store,
    { id: 'a' },
    () => ['body'],
    (...given) => given,
  )
  function receive(body, more) {
    store.snapshot = { value: { body }, ...more }
    remember()
  }
  receive('typed', { unsaved: true, includes: ['mine'] })
  return { store, merge, remember, receive }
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
  const { store, merge, remember } = follow()
  store.state.refused = [{ transaction: { id: 'mine' } }]
  remember()
  expect(merge('old', 'typed on', 'typed')).toBeUndefined()
})
