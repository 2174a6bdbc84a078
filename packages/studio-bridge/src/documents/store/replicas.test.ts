import { beforeEach, expect, test, vi } from 'vitest'
import { createCms, openStore, pass, title } from './cms.test.fixture.js'

beforeEach(() => void vi.useFakeTimers())

test('few documents load at once, and idle ones leave memory', async () => {
  const cms = createCms()
  let [running, most] = [0, 0]
  const { store, home } = await openStore(cms)
  await home.patch(title('Unsaved'), { commit: false })
  cms.load.mockImplementation(async (ref) => {
    most = Math.max(most, ++running)
    await Promise.resolve()
    running--
    return cms.read(ref)
  })
  const handles = Array.from({ length: 600 }, (_, index) => store.getDocument(`d${index}`))
  await Promise.all(handles.map((handle) => handle.getSnapshot()))
  await pass(60_000)
  cms.load.mockClear()
  cms.resync()
  await pass()
  expect(most).toBe(6)
  expect(cms.load.mock.calls.length).toBeLessThanOrEqual(201)
  expect(home.get('title')).toBe('Unsaved')

  const gone = handles.find(({ id }) => store.savedValue({ id }) === undefined)
  expect(await gone.getSnapshot()).toMatchObject({ title: 'Home' })
})
