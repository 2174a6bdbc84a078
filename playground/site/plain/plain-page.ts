import type { PathSegment } from '@inkpath/stega-encoder'
import { html, raw } from 'hono/html'
import type { Page, PageData, Section } from '../content.js'
import { editField } from '../edit-field.js'
import { marksSwitch } from '../marks-switch.js'
import { menu } from '../menu.js'
import { htmlDocument } from '../server/html-document.js'

/** A letter sets every kind of section as words. */
function wordsOf(section: Section): [heading: string, text: string] {
  switch (section._type) {
    case 'note':
    case 'banner':
      return [section.heading, section.text]
    case 'quote':
      return [section.source, section.text]
    case 'feature':
      return [section.kicker, section.story.document.summary]
    case 'storyGrid':
      return [section.heading, section.picks.map(({ story }) => story.document.title).join('. ')]
    case 'figures':
      return [
        section.heading,
        section.items.map((item) => `${item.label}: ${item.value}`).join('. '),
      ]
  }
}

/** A page with no framework: text put into HTML. A visitor gets no script at all. */
export function plainPage(data: PageData, page: Page) {
  const [settings] = data.settings.data

  function editable(...path: PathSegment[]) {
    const info = editField(data, page, ...path)['data-edit-info']
    return info && html`data-edit-info="${info}"`
  }

  const links = menu.map(
    ({ path, title }) =>
      html`<a href="${path}" aria-current="${path === data.path ? 'page' : 'false'}">${title}</a>`,
  )
  const sections = page.sections.map((section) => {
    const [heading, text] = wordsOf(section)
    return html`<section class="note" ${editable('sections', { _key: section._key })}>
      <h2>${heading}</h2>
      <p>${text}</p>
    </section>`
  })

  const toggle = marksSwitch(data)
  const sources = data.sources && raw(JSON.stringify(data.sources).replaceAll('<', '\\u003c'))

  const body = html`<div id="app">
    <header class="masthead">
      <a class="brand" href="/">${settings.title}</a>
      <nav>${links}</nav>
    </header>
    <main class="letter">
      <header class="page-header">
        <h1>${page.title}</h1>
        <p>${page.intro}</p>
      </header>
      <div class="sections">${sections}</div>
    </main>
    <footer class="colophon">
      <p>${settings.footer}</p>
      <p>${settings.edition}</p>
      ${toggle && html`<p><a href="${toggle.href}">${toggle.title}</a></p>`}
    </footer>
    ${
      sources &&
      html`<script type="application/json" data-edit-sources>
        ${sources}
      </script>`
    }
  </div>`
  return htmlDocument(data, body, data.draftMode ? '/assets/plain.js' : undefined)
}
