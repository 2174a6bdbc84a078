import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { encodeDocument, extractSources, findMarks } from '@inkpath/stega-encoder'
import { encodeContentfulResponse } from '@inkpath/stega-encoder/contentful'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import { cleanStrapiResponse } from '@inkpath/studio-bridge/strapi'
import { expect, test } from '../playground/playground-test.js'
import { hugoContent } from './hugo/content.js'
import { compareWithMarks, report, TRUTH_SCRIPT } from './truth.js'

const FIXTURES = fileURLToPath(new URL('../../../../shared/fixtures', import.meta.url))

/** Compares each `{ body, sources, adapter }` with its marks, and prints the sums. */
async function measure({ page, site }, name, pages) {
  const sum = { fields: 0, found: 0, asked: [], missed: [], wrong: [], further: [] }
  for (const { body, ...given } of pages) {
    const inert = body.replace(/ src(set)?="http[^"]*"/g, '')
    await page.goto(await site.page({ body: inert, script: TRUTH_SCRIPT }))
    const result = await page.evaluate(compareWithMarks, given)
    for (const [key, value] of Object.entries(result)) {
      sum[key] = Array.isArray(value) ? [...sum[key], ...value] : sum[key] + value
    }
  }
  report(name, sum)
  expect(sum.wrong).toEqual([])
  return sum.found / sum.fields
}

test('the playground', async ({ page, site, open }) => {
  await open('/')
  const load = (path) => page.frames()[1].evaluate(async (url) => (await fetch(url)).text(), path)
  const { view } = JSON.parse(await load('/api/page?path=/stories'))
  const paths = ['/', '/about', '/stories', ...view.all.data.map(({ slug }) => `/stories/${slug}`)]
  const pages = await Promise.all(
    paths.map(async (path) => ({
      body: /<body>(.*)<\/body>/s.exec(await load(path))[1],
      sources: extractSources(JSON.parse(await load(`/api/page?path=${path}`))).sources,
    })),
  )
  expect(await measure({ page, site }, 'playground', pages)).toBeGreaterThanOrEqual(0.97)
})

test('a site built by Hugo', async ({ page, site }, { outputDir }) => {
  test.skip(spawnSync('hugo', ['version']).status !== 0, 'hugo is not installed')
  const documents = Object.entries(hugoContent).map(([id, value]) => ({ id, value }))
  const marked = documents.map(({ id, value }) => [
    id,
    encodeDocument(value, { origin: 'hugo', id }),
  ])
  cpSync(new URL('hugo', import.meta.url), outputDir, { recursive: true })
  mkdirSync(`${outputDir}/data`)
  function build(data) {
    writeFileSync(`${outputDir}/data/all.json`, JSON.stringify(data))
    execFileSync('hugo', ['--quiet', '--source', outputDir])
    return readFileSync(`${outputDir}/public/index.html`, 'utf8')
  }
  const script = /<script[^>]*>(.*?)<\/script>/s
  const sources = JSON.parse(script.exec(build(hugoContent))[1])
  const body = build(Object.fromEntries(marked)).replace(script, '')
  expect(await measure({ page, site }, 'hugo', [{ body, sources }])).toBeGreaterThanOrEqual(0.97)
})

/** Each object is a section, and each marked string a paragraph. */
function render(value) {
  if (typeof value === 'string')
    return findMarks(value).length ? `<p>${value.replaceAll('<', '&lt;')}</p>` : ''
  const inner = value && typeof value === 'object' && Object.values(value).map(render).join('')
  return inner ? `<section>${inner}</section>` : ''
}

test("vendors' samples", async ({ page, site }) => {
  test.skip(!existsSync(FIXTURES), `there is no ${FIXTURES}`)
  const read = (name) => JSON.parse(readFileSync(`${FIXTURES}/${name}.json`, 'utf8'))
  const pageOf = (adapter, marked) => {
    return { adapter, body: render(marked), sources: extractSources(marked).sources }
  }
  const sanity = ['products-keyed', 'graphql'].map((name) => {
    const { result, resultSourceMap } = read(`sanity/${name}`)
    return pageOf('sanity', encodeSanityResult(result, resultSourceMap, { studioUrl: '/studio' }))
  })
  const contentful = ['cpa-entry-single-locale', 'graphql-rich-text'].map((name) =>
    pageOf('contentful', encodeContentfulResponse(read(`contentful/${name}`))),
  )
  const strapi = read('strapi-encoded-response')
  const payload = (documentAt) =>
    encodeDocument(read('payload/payload-page-en'), {
      origin: 'payload',
      keyName: 'id',
      documentAt,
    })
  const populated = ({ id, filename, bio }) =>
    (filename && { id: `media-${id}` }) || (bio && { id: `author-${id}` })

  const asAdvised = [pageOf('strapi', cleanStrapiResponse(strapi)), pageOf('', payload(populated))]
  const all = [...sanity, ...contentful, ...asAdvised]
  expect(await measure({ page, site }, 'vendors', all)).toBeGreaterThanOrEqual(0.97)
  // Raw, they hold equal timestamps side by side, and one author at two paths. Only an editor can tell.
  const raw = [pageOf('strapi', strapi), pageOf('', payload())]
  expect(await measure({ page, site }, 'vendors, raw', raw)).toBeGreaterThan(0.8)
})
