import { usePreviewFrame, useSharedState } from '@inkpath/react/studio'
import { applyPatches, at, createDocumentStore, set } from '@inkpath/studio-bridge'
import { StrictMode, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { createContent, runQuery, schema } from './content.js'

const content = createContent()
const cms = { content, saves: [], queries: [], focused: [], statuses: [] }
const draftOf = (id) => content.drafts.find(({ _id }) => _id === id)
let revision = 0
const snapshot = (id) => ({ id, type: 'post', value: draftOf(id) ?? null, revision })

const documents = createDocumentStore({
  load: async ({ id }) => snapshot(id),
  async save(transaction) {
    cms.saves.push(transaction)
    revision++
    return transaction.mutations.map(({ id, patches }) => {
      content.drafts[content.drafts.indexOf(draftOf(id))] = applyPatches(draftOf(id), patches)
      setTimeout(() => cms.connection.update({ source: 'mutation', document: { id } }))
      return snapshot(id)
    })
  },
})

/** Types in the studio's form. */
cms.type = (id, path, value, options) =>
  documents.getDocument(id).patch([at(path, set(value))], options)

function Share({ name, value }) {
  useSharedState(name, value)
}

function Pane({ url, previewOrigin = url, without = [], perspective, mood }) {
  const options = {
    previewOrigin,
    schema: [...schema],
    perspective,
    documents,
    async runQuery(query) {
      cms.queries.push(query)
      if (cms.failure) throw new Error(cms.failure)
      return runQuery(content[query.perspective], query.params)
    },
    onFocus: ({ node }) => cms.focused.push([mood, node.path]),
    onStatus: ({ state }) => cms.statuses.push(state),
  }
  for (const name of without) delete options[name]
  const { ref, connection, status } = usePreviewFrame(options)
  cms.connection = connection
  return (
    <>
      <output>{status.diagnosis?.message ?? status.state}</output>
      <iframe ref={ref} src={url} width="900" height="600" style={{ display: 'block' }} />
    </>
  )
}

function Studio(initial) {
  const [{ shared = {}, ...props }, setProps] = useState(initial)
  cms.set = (changes) => setProps((last) => ({ ...last, ...changes }))
  return (
    <>
      {Object.entries(shared).map(([name, value]) => (
        <Share key={name} name={name} value={value} />
      ))}
      <Pane {...props} />
    </>
  )
}

window.cms = cms
createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Studio {...window.props} />
  </StrictMode>,
)
