import { stegaEncode } from '@inkpath/stega-encoder'

const PER_SECTION = 10

export const HEAD =
  '<style>body{margin:40px;font:16px/1.5 sans-serif}p{margin:8px 0;width:600px}</style>'

export const textOf = (index) => `Paragraph ${index} of the page`

/** Inkpath's default mark. */
export const defaultInfo = (node) => ({ origin: 'cms.test', data: node })

/** A mark that all three overlays read: Sanity's link, with the node beside it. */
export function sharedInfo(node) {
  const { id, type, path } = node
  const query = new URLSearchParams({ baseUrl: 'https://studio.test', id, type, path })
  const intent = `mode=presentation;id=${id};type=${type};path=${encodeURIComponent(path)}`
  return {
    origin: 'sanity.io',
    href: `https://studio.test/intent/edit/${intent}?${query}`,
    data: node,
  }
}

/** Sections of marked paragraphs. Each run of `perDocument` belongs to one document. */
export function markedPage(count, infoOf, perDocument = 100) {
  let html = ''
  for (let index = 0; index < count; index++) {
    const id = `doc-${Math.floor(index / perDocument)}`
    const info = infoOf({ id, type: 'post', path: `texts[${index % perDocument}]` })
    if (index % PER_SECTION === 0) html += index ? '</section><section>' : '<section>'
    html += `<p>${stegaEncode(textOf(index), info)}</p>`
  }
  return `<main>${html}</section></main>`
}
