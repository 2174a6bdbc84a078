const SPANS_PER_BLOCK = 3
const BLOCKS_PER_POST = 33

const WORDS = 'the quiet harbour opens early and boats leave with morning light over water'.split(
  ' ',
)

/** Seeded, so that every run measures the same response. */
function randomSource() {
  let state = 1
  return (below) => {
    state = (state * 48271) % 2147483647
    return state % below
  }
}

/**
 * The JSON of a Sanity response with `count` visible strings: posts with a title and a Portable
 * Text body. With `projected`, each block has its own mapping, as after `body[]{...}`.
 */
export function portableTextResponse(count, { projected = false } = {}) {
  const random = randomSource()
  const list = (length, make) => Array.from({ length }, make)
  const hex = (length) => list(length, () => random(16).toString(16)).join('')
  const sentence = (length) => list(length, () => WORDS[random(WORDS.length)]).join(' ')

  const documents = []
  const paths = []
  const mappings = {}
  const map = (resultPath, sourcePath) => {
    if (!paths.includes(sourcePath)) paths.push(sourcePath)
    const source = {
      type: 'documentValue',
      document: documents.length - 1,
      path: paths.indexOf(sourcePath),
    }
    mappings[resultPath] = { type: 'value', source }
  }

  const result = list(count / (SPANS_PER_BLOCK * BLOCKS_PER_POST + 1), (_, post) => {
    const _id = [8, 4, 4, 4, 12].map(hex).join('-')
    documents.push({ _id, _type: 'post' })
    const body = list(BLOCKS_PER_POST, () => ({
      _type: 'block',
      _key: hex(12),
      style: 'normal',
      markDefs: [],
      children: list(SPANS_PER_BLOCK, (_, span) => ({
        _type: 'span',
        _key: hex(12),
        marks: span === 1 ? ['strong'] : [],
        text: `${sentence(4 + random(20))}. `,
      })),
    }))
    for (const field of ['_id', 'title']) map(`$[${post}]['${field}']`, `$['${field}']`)
    if (!projected) map(`$[${post}]['body']`, `$['body']`)
    for (const [index, { _key }] of projected ? body.entries() : []) {
      map(`$[${post}]['body'][${index}]`, `$['body'][?(@._key=='${_key}')]`)
    }
    return { _id, title: sentence(5), body }
  })
  return JSON.stringify({ result, resultSourceMap: { documents, paths, mappings } })
}

export function visibleStrings(posts) {
  return posts.flatMap(({ title, body }) => [
    title,
    ...body.flatMap((block) => block.children.map((span) => span.text)),
  ])
}
