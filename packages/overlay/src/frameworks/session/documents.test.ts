// @vitest-environment happy-dom
import { at, createDocumentStore, set } from '@inkpath/studio-bridge'
import { expect, onTestFinished, test, vi } from 'vitest'
import { documentsOf } from '../../plugins/documents.js'
import { createDocuments } from './documents.js'
import { activate } from './sessions.js'

const patches = [at('title', set('Marées'))]

function startStore() {
  const store = createDocumentStore({
    load: async (ref) => ({ ...ref, value: { title: 'Tides' }, revision: 0 }),
    save: () => new Promise(() => {}),
  })
  onTestFinished(activate({ documentsFor: (scope) => documentsOf(store, scope) }))
  onTestFinished(store.destroy)
  return store
}

test("in a plugin, its node's id means its node's locale", async () => {
  const store = startStore()
  const scope = { culprit: 'a plugin', node: { id: 'post', path: 'title', locale: 'fr' } }
  const { getDocument, mutateDocument } = createDocuments(() => {}, scope)
  await getDocument('post').patch(patches)
  await mutateDocument('post', [{ type: 'patch', id: 'post', patches: [at('tone', set('calme'))] }])
  expect(store.getDocument({ id: 'post', locale: 'fr' }).get()).toEqual({
    title: 'Marées',
    tone: 'calme',
  })
  expect(await getDocument({ id: 'post' }).getSnapshot()).toEqual({ title: 'Tides' })
})

test('what cannot be done is refused by name', async () => {
  startStore()
  const { getDocument, mutateDocument } = createDocuments(() => {}, undefined)
  await expect(mutateDocument('post', [{ type: 'delete', id: 'post' }])).rejects.toThrow('"delete"')
  await expect(mutateDocument('post', patches[0])).rejects.toThrow('as a list')
  expect(() => getDocument(undefined)).toThrow('node.id')
})

test('in a frame with no <VisualEditing>, a call ends in an error that says so', async () => {
  vi.useFakeTimers()
  vi.stubGlobal('window', { parent: {} })
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals())
  const edit = createDocuments(() => {}, undefined)
    .getDocument('post')
    .patch(patches)
  await Promise.all([expect(edit).rejects.toThrow('<VisualEditing>'), vi.runAllTimersAsync()])
})
