const element = { direction: null, format: '', indent: 0, version: 1 }
const run = (text, format = 0) => ({
  ...{ type: 'text', text, format },
  ...{ detail: 0, mode: 'normal', style: '', version: 1 },
})
const paragraph = (...children) => ({ ...element, type: 'paragraph', children })
const lexical = (...children) => ({ root: { ...element, type: 'root', children } })

const PICTURE =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mM8YWPzHwAFTQJBXfI9QQAAAABJRU5ErkJggg=='

/** Creates an article with an author and a picture of its own, and resets the footer. */
export async function createArticle(api, collection = 'pages') {
  const create = async (path, body) => (await api(path, { method: 'POST', body })).doc
  const upload = new FormData()
  upload.set('file', new File([Buffer.from(PICTURE, 'base64')], 'kite.png', { type: 'image/png' }))
  upload.set('_payload', JSON.stringify({ alt: 'A red kite over the dunes' }))
  const cover = await create('/media', upload)
  const author = await create('/authors', {
    name: 'The harbour desk',
    bio: 'Reports on the coast.',
  })
  await create('/globals/footer', { notice: 'Printed on recycled sails' })

  const note = { id: 'a'.repeat(24), blockType: 'callout', note: 'Never fly near cables.' }
  const { id } = await create(`/${collection}`, {
    _status: 'published',
    title: 'Kites of the north shore',
    slug: 'kites',
    intro: 'Wind, string and patience.',
    body: lexical(
      paragraph(run('Check the '), run('wind', 1), run(' before you leave.')),
      { type: 'block', version: 2, format: '', fields: note },
      paragraph(run('Then let go of the line.')),
    ),
    layout: [
      {
        blockType: 'hero',
        blockName: 'Morning',
        heading: 'Up before dawn',
        buttons: [
          { label: 'Join the club', url: '/join' },
          { label: 'See the map', url: '/map' },
        ],
      },
      { blockType: 'prose', text: lexical(paragraph(run('The beach is empty at six.'))) },
    ],
    edition: 'Fourth edition',
    verdict: 'Worth the early start',
    tone: 'calm',
    kites: 42,
    keywords: ['Sea breeze', 'Wet sand'],
    author: author.id,
    cover: cover.id,
    credit: { line: 'Pictures by the club' },
    teaser: { line: 'A short guide to a windy beach' },
  })
  const french = { title: 'Cerfs-volants de la côte nord' }
  await api(`/${collection}/${id}?locale=fr`, { method: 'PATCH', body: french })
  return { collection, id, author: author.id, cover: cover.id }
}
