import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { cms } from './data/cms-client.js'
import { Studio } from './studio.js'

const root = createRoot(document.getElementById('studio')!)
const firstPath = new URLSearchParams(location.search).get('preview') ?? '/'

cms.previewUrl(firstPath).then(
  (previewUrl) =>
    root.render(
      <StrictMode>
        <Studio firstPath={firstPath} previewUrl={previewUrl} />
      </StrictMode>,
    ),
  (error: Error) => root.render(<p role="alert">{error.message}</p>),
)
