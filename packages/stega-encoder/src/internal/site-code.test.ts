import { expect, onTestFinished, test, vi } from 'vitest'
import { report } from './site-code.js'

test('each different failure is logged once, whatever was thrown', () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => logged.mockRestore())
  const thrown = [new Error('a'), 'b', 'c', { message: 'd' }, Object.create(null), undefined]
  for (const error of [...thrown, ...thrown]) report('a guard', error)
  expect(logged.mock.calls).toEqual(thrown.map((error) => ['Inkpath: a guard failed.', error]))
})
