import { describe, expect, test } from 'vitest'
import {
  createEncoder,
  encodeDocument,
  filterDefault,
  parsePath,
  stegaClean,
  stegaDecode,
} from '../index.js'
import { fieldsIn, origin, recordingLogger } from '../samples.test.support.js'
import { heldOut, tuning } from './labelled-responses.test.support.js'

const encode = (value, options) => encodeDocument(value, { origin, id: 'd', ...options })
const markedPaths = (value, options) => Object.keys(fieldsIn(encode(value, options)))
const cases = (text) => text.trim().split(/ {2,}|\n\s*/)

describe('values', () => {
  test.each(
    cases(`
      Note: opening soon  Data: hi  data: we keep none  FAQ:Shipping  Warning:  Tel: 030 1234
      50%  $10  €20  #1  1/2  24/7  9-5  1.2.3  2024  2023-24  10:30  May 5, 2024  10:30 am
      Глава 1  فصل 1  第1章  / month  and/or  Released 2024-04-30  2024-04-30 was a Tuesday
      https://example.com is great  See https://example.com  Write to desk@example.com
      Download report.pdf  Next.js  Booking.com  @brand  # Heading  C#  C++  [Untitled]  {count} items
      [1] A footnote  True  red  Café  🎉  ★★★  :)  <3  Q&A  A < B  Read more >  Price*  JavaScript: a guide
    `),
  )('%s is prose', (title) => {
    const marked = encode({ title }).title
    expect(stegaDecode(marked)).toBeDefined()
    expect(stegaClean(marked)).toBe(title)
  })

  test.each([
    ...cases(`
      https://example.com/a?b=c  HTTP://EXAMPLE.COM  //cdn.example.com/x  gid://shop/Product/1
      mailto:desk@example.com?subject=Hello there  tel:+49 30 1234  data:image/svg+xml,<svg a="b"/>
      /  /about  /über/uns  ./x  ../x  ?q=1  /uploads/two words.pdf  #  #top  www.example.de  example.com
      desk+news@example.co.uk  2024-04-30  2024-04  1970-01-01T00:00:00Z  2024-04-30 12:34:59+02:00
      10:30:00.000  4/30/24  30.04.2024  PT1H30M  #fff  #123  #A1B2C3D4  rgb(0 0 0 / 50%)  var(--brand)
      9696C833-FE71-45B8-B29D-68E8CD78D3DB  507f1f77bcf86cd799439011  image/svg+xml  text/html; charset=utf-8
      hero.JPG  app.js  Screenshot 2024-04-30 at 10.00.00.png  {"a": 1}  [1, 2]  []  true
    `),
    ...['', ' ', '\n\t', '\u00a0', '\u200b', ' https://example.com\n', '{\n  "a": 1\n}'],
  ])('%j is for machines', (title) => {
    expect(encode({ title }).title).toBe(title)
    expect(filterDefault({ value: title })).toBe(false)
  })

  test.each(['a', 'a.', '/a ', '1', 'a@', '#', '{"', 'rgb(', ' '])('%j a million times', (unit) => {
    const title = `${unit.repeat(999_000 / unit.length)} end`
    expect(stegaClean(encode({ title }).title) === title).toBe(true)
  })
})

describe('a value and its key together', () => {
  const pairs = (text) => cases(text).map((pair) => pair.split(/=(.*)/, 2))
  const passes = (path, value) => filterDefault({ value, path: parsePath(path) })

  test.each(
    pairs(`
      amount=19.50  offset=-5  relationTo=posts  collection=block_hero  linktype=story  imagePosition=left
      imagePosition=Left  background=bg-zinc-50  cursor=eyJpZCI6MTZ9  imageurl=Some text  url2=Some text
      slug__i18n__de=Some text  slug_en_US=Some text  title=Tue, 30 Apr 2024 12:30:00 GMT
      at=Tue Apr 30 2024 12:30:00 GMT+0200 (Central European Summer Time)  title=uploads/My Photo.JPG
      phone=030 1234 567  phone=(555) 010-0100  wrapper=flex md:gap-4  name=hero_banner  width=50%
      fields[0].name=email  productType=PHYSICAL  productType=gift_card  blockType=Call to action
      any=left  any=primary  any=de  category=news  role=editor  populateBy=selection  farbe=rot  any=EUR
      any=SPRING25  any=LAV-P9  any=openChat()  any=(min-width: 768px)  any=a=1&b=2  any=0 6 * * 1-5
    `),
  )('%s: %s stays plain', (path, value) => expect(passes(path, value)).toBe(false))

  test.each(
    pairs(`
      productType=Summer dresses  productType=Dresses  title=1984  heading=iPhone  title=hello  title.de=hallo
      subtitle=e-mail  title_fr=bonjour  name=adidas  name=1984  tags[0]=news  phone=Call us  any=Hello
      any=été  any=привет  any=你好  any=สวัสดี  any=iPhone  any=50%  any=10k+  any=Yes!  any=two words
      any=Well-known  any=YouTube  position=Designer  any=Tuesday, 30 April 2024
      any=salt  zutaten[0]=mehl  any=gluten-free  any=20kg  einheit=g  ingredient=orange  role=Editor
      any=FAQ  brand=HOLM  any=guest(s)  any=E = mc2
    `),
  )('%s: %s is marked', (path, value) => expect(passes(path, value)).toBe(true))

  test('any word in rich text is marked, and so is a title that a query renames', () => {
    const body = { nodeType: 'text', value: 'and' }
    expect(markedPaths({ body: { other: body } })).toEqual(['body.other.value'])
    expect(filterDefault({ value: 'hello', path: ['t'], sourcePath: ['title'] })).toBe(true)
  })

  test.each([
    ['tuning', tuning],
    ['held-out', heldOut],
  ])('the rates of error on the %s responses', (_, responses) => {
    const machine = new Map()
    const prose = new Map()
    const compare = (labelled, marked) => {
      if (typeof labelled === 'string') {
        const isProse = labelled.startsWith('¶')
        const verdicts = isProse ? prose : machine
        verdicts.set(labelled, verdicts.get(labelled) || Boolean(stegaDecode(marked)) !== isProse)
      } else for (const key of Object.keys(labelled)) compare(labelled[key], marked[key])
    }
    compare(responses, encode(JSON.parse(JSON.stringify(responses).replaceAll('¶', ''))))
    const wrong = (verdicts) => [...verdicts.keys()].filter((value) => verdicts.get(value))
    expect(wrong(machine).length / machine.size, wrong(machine).join()).toBeLessThanOrEqual(0.1)
    expect(wrong(prose).length / prose.size, wrong(prose).join()).toBeLessThanOrEqual(0.03)
  })
})

describe('length', () => {
  test.each(['a1', '7', '    code\n'])('10 MB of %j stay plain', (unit) => {
    const long = unit.repeat(1e7 / unit.length)
    const logger = recordingLogger()
    const marked = encode({ title: 'Title', long, rows: [{ _key: long, type: long }] }, { logger })
    expect(marked.long === long && stegaClean(long) === long).toBe(true)
    expect(stegaDecode(marked.title)).toBeDefined()
    expect(logger.reasonFor('long')).toBe('longer than 1000000 characters')
    expect(filterDefault({ value: long })).toBe(false)
  })

  test('a million characters are marked', () => {
    expect(markedPaths({ body: 'Some text\n'.repeat(1e5) })).toEqual(['body'])
  })
})

describe('keys', () => {
  const passes = (path) => filterDefault({ value: 'Some text', path: parsePath(path) })

  test.each(
    cases(`
      _anything  __typename  id  ID  authorId  authorID  author_id  author-id  relatedIds[0]  imageURLs[1]
      slug  slug.current  slug.en-US  href  src  variant  variant[0][1]  buttonVariant  theme  align  textAlign
      type  contentType  backgroundColor  className  seo.title  page.SEO.image[0].alt  metaDescription
    `),
  )('%s is technical', (path) => expect(passes(path)).toBe(false))

  test.each(
    cases(`
      typeface  prototype  video  paid  grid  metal  museo.title  typeLabel  linkText  link.label  tags[0]
      variants[0].title  careerPath  emailHint  title.en  stats[0].value  _embedded.author.name
    `),
  )('%s is not', (path) => expect(passes(path)).toBe(true))
})

describe('options', () => {
  const page = {
    title: 'Title',
    url: 'https://example.com',
    seo: { title: 'Found', url: '/found' },
    rows: [{ _key: 'a', sku: 'AB 1', names: ['One'], more: { sku: 'AB 2' } }],
  }

  test('() => true marks every string', () => {
    const value = { ...page, empty: '', fence: '```\n```', body: [{ _type: 'span', text: 'a' }] }
    const marked = encode(value, { encodeSourceMapAtPath: () => true })
    expect(Object.keys(fieldsIn(marked))).toHaveLength(12)
    expect(stegaClean(marked)).toEqual(value)
  })

  test('the callback gets paths as arrays and can defer to the default', () => {
    const seen = []
    const paths = markedPaths(page, {
      encodeSourceMapAtPath(context) {
        seen.push(context)
        if (context.path[0] === 'url') return true
        if (context.path[0] === 'seo') return context.filterDefault({ path: [], sourcePath: [] })
        return context.path.at(-1) === 'sku' ? false : context.filterDefault(context)
      },
    })
    expect(paths).toEqual(['title', 'url', 'seo.title', 'rows[0].names[0]'])
    expect(seen.find(({ value }) => value === 'One')).toMatchObject({
      path: ['rows', 0, 'names', 0],
      sourcePath: ['rows', { _key: 'a' }, 'names', 0],
      document: { id: 'd' },
    })
    expect(encode(page, { encodeSourceMapAtPath: () => undefined })).toEqual(encode(page))
  })

  test.each([
    [{ skip: ['rows'] }, ['title']],
    [{ skip: ['**.sku', 'title'] }, ['rows[0].names[0]']],
    [{ skip: ['rows[].sku', 'rows[0].*.sku', '*.*.names'] }, ['title']],
    [{ skip: ['rows'], include: ['seo'] }, ['title', 'seo.title']],
    [{ skip: ['rows', 'seo'], include: ['**.url'] }, ['title', 'url']],
  ])('%j', (options, expected) => expect(markedPaths(page, options)).toEqual(expected))

  test('an encoder that is off tells its logger once, and how to turn it on', () => {
    const logger = recordingLogger()
    const encoder = createEncoder({ origin, logger, encodeSourceMaps: false })
    encoder.encodeDocument(page)
    encoder.encodeSourceMap(page, undefined, { logger })
    expect(logger.lines).toEqual([expect.stringMatching(/is off.*`encodeSourceMaps: true`/)])
  })

  test('the logger gets counts, encoded paths, and skipped paths with reasons', () => {
    const logger = recordingLogger()
    encode({ ...page, dates: ['2024-04-30', '2024-05-01'] }, { logger, skip: ['rows'] })
    expect(logger.lines[0]).toBe('[inkpath] Strings encoded: 1, skipped: 9')
    expect(logger.rows).toEqual(
      expect.arrayContaining([
        { path: 'title', document: 'd', sourcePath: 'title', value: 'Title' },
        { path: 'url', reason: 'the key "url" is technical', count: 1 },
        { path: 'seo.title', reason: 'under the key "seo"', count: 1 },
        { path: 'rows[].sku', reason: 'matches a `skip` pattern', count: 1 },
        { path: 'dates[]', reason: 'the value is a date', count: 2 },
      ]),
    )
  })
})

test.each([
  [{ errors: { email: 'Enter an address.', type: 'required', id: 'Form one' } }, ['errors.email']],
  [{ messages: [{ status: 'Not sent', text: 'Hi' }] }, ['messages[0].text']],
  [{ maxWidth: 'calc(100% - 2rem)', edge: '1px solid #ddd', d: 'M12 2L2 7l10 5z' }, []],
  [{ ops: [{ insert: 'Milk', attributes: { list: 'unchecked' } }] }, ['ops[0].insert']],
  [{ body: '.input {$n :number}\n.match $n\none {{One item}}\n* {{{$n} items}}' }, []],
])('%j is marked at %j', (value, paths) => {
  expect(markedPaths(value)).toEqual(paths)
})

test('a text with byte offsets is marked at its very end', () => {
  const text = 'Read more https://a.example'
  const marked = encode({ text, facets: [{ index: { byteStart: 10, byteEnd: 27 } }] })
  expect(marked.text.slice(0, text.length)).toBe(text)
  expect(marked.text).not.toBe(text)
})
