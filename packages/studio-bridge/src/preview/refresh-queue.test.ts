import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { createRefreshQueue } from './refresh-queue.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const queueOf = (run) => createRefreshQueue(run, new AbortController().signal)

test('waits for every hold, and forgets the document of a mixed refresh', () => {
  const run = vi.fn(async () => {})
  const queue = queueOf(run)
  const [first, second] = [queue.hold(), queue.hold()]
  for (const id of ['a', 'b', 'b']) queue.refresh({ document: { id } })
  first()
  first()
  expect(run).not.toHaveBeenCalled()
  second()
  expect(run.mock.calls).toEqual([[{}]])
})

test.each([
  ['fails', () => Promise.reject(new Error('offline'))],
  ['never ends', () => new Promise(() => {})],
])('goes on after a refresh that %s', async (_, refresh) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const run = vi.fn(refresh)
  const queue = queueOf(run)
  queue.refresh()
  queue.refresh()
  await vi.advanceTimersByTimeAsync(30_000)
  expect(run).toHaveBeenCalledTimes(2)
})
