import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import type { PageData } from '../content.js'
import { App } from './app.js'

const root = document.getElementById('app')!
const data: PageData = JSON.parse(root.dataset.page!)

// Only an editor's browser asks for this chunk.
const Editing = data.draftMode ? (await import('../editing/editing.js')).Editing : undefined

hydrateRoot(
  root,
  <StrictMode>
    <App initial={data}>{Editing && <Editing />}</App>
  </StrictMode>,
)
