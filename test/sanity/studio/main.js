// The real Studio. Its page gives it the schema and the origins, so one build serves every run.
import { defineConfig, renderStudio } from 'sanity'
import { presentationTool } from 'sanity/presentation'
import { structureTool } from 'sanity/structure'
import { types } from '/schema.js'

const { project, apiHost, siteOrigin } = window.settings

const presentation = presentationTool({
  previewUrl: { initial: siteOrigin, previewMode: { enable: '/api/draft/enable' } },
  allowOrigins: [siteOrigin],
})

renderStudio(
  document.querySelector('#studio'),
  defineConfig({
    ...project,
    apiHost,
    plugins: [presentation, structureTool()],
    schema: { types },
  }),
)
