import { beforeEach, describe, expect, test, vi } from 'vitest'
import { startDraft } from './draft.js'
import { append, at, insertAfter, move, remove, set } from './patches/index.js'
import { createCms, openStore, pass, title } from './store/cms.test.fixture.js'

beforeEach(() => void vi.useFakeTimers())

async function typeIn(path, { cms = createCms(), ...options } = {}) {
  const opened = await openStore(cms, options)
  const show = vi.fn()
  const draft = startDraft(opened.store, { document: { id: 'home' }, path, show })
  async function type(value) {
    draft.change(value)
    await pass(300)
  }
  return { ...opened, draft, show, type }
}

const trimming = (value) => ({ ...value, title: value.title.trim() })

describe.each([true, false])('with mergesText: %s', (mergesText) => {
  const start = (tidy) => typeIn('title', { cms: Object.assign(createCms(), { mergesText, tidy }) })

  test("a colleague's word is shown and saved along with the typing", async () => {
    const { cms, draft, show, type } = await start()
    draft.change('Home p')
    cms.other(...title('Our Home'))
    expect(show.mock.calls).toEqual([['Our Home p']])
    await type('Our Home page')
    await cms.answerAll()
    expect(cms.value().title).toBe('Our Home page')
    expect(cms.sent()[0].mutations[0].patches[0].op.type).toBe(mergesText ? 'editText' : 'set')
  })

  test('typing that was queued offline merges with a change that the feed missed', async () => {
    const { cms, type } = await start()
    await type('Home page')
    await cms.fail()
    await type('Home page two')
    cms.announce = () => {}
    cms.other(...title('Our Home'))
    await pass(500)
    await cms.answerAll()
    expect(cms.value().title).toBe('Our Home page two')
  })

  test("a colleague's word right before refused typing stays there once", async () => {
    const { cms, draft, type } = await start()
    draft.change('Home port ')
    cms.other(...title('Home sweet'))
    expect(draft.value).toBe('Home sweet port ')
    await pass(300)
    cms.other(...title('Home sweet old'))
    await cms.refuse()
    await type(`${draft.value}side`)
    await cms.answerAll()
    expect(cms.value().title).toBe('Home sweet old port side')
  })

  test('a save whose reply was lost is no conflict with itself', async () => {
    const { cms, store, type } = await start()
    await type('Homes')
    cms.apply()
    await cms.fail()
    await pass(500)
    await cms.answerAll()
    expect([cms.value().title, store.state.refused]).toEqual(['Homes', []])
  })

  test.each([
    ['retry', 'Homely'],
    ['dismiss', 'Our House'],
  ])('a conflict holds both versions until %s', async (choice, result) => {
    const { cms, store, draft, show } = await start()
    draft.change('Homel')
    cms.other(...title('Our House'))
    draft.change('Homely')
    expect(store.state.refused).toMatchObject([
      { conflict: { mine: 'Homely', theirs: 'Our House' } },
    ])
    expect(show).not.toHaveBeenCalled()
    await store[choice](draft.refused)
    await cms.answerAll()
    expect([cms.value().title, draft.value, store.state.refused]).toEqual([result, result, []])
  })

  test('trimming takes no space from under the caret, and Escape takes all back', async () => {
    const { cms, store, draft, show, type } = await start(trimming)
    await type('Oops ')
    await cms.answer()
    await type('Oops a ')
    await type('Oops a b ')
    await cms.answerAll()
    expect([cms.value().title, show.mock.calls]).toEqual(['Oops a b', []])
    draft.cancel()
    await cms.answerAll()
    expect([cms.value().title, store.state.skipped]).toEqual(['Home', undefined])
  })

  test("Escape leaves a colleague's word", async () => {
    const { cms, draft, type } = await start()
    await type('Home page')
    await cms.answer()
    cms.other(...title('Our Home page'))
    draft.cancel()
    await cms.answerAll()
    expect(cms.value().title).toBe('Our Home')
  })

  test('typing behind a refused save carries all of the text, with one refusal', async () => {
    const { cms, store, show, type } = await start()
    await type('Day')
    await type('Day boat')
    await cms.refuse()
    await cms.refuse()
    expect([store.state.refused.length, show.mock.calls]).toEqual([1, []])
    await type('Day boats')
    await cms.answerAll()
    expect([cms.value().title, store.state.refused]).toEqual(['Day boats', []])
  })
})

test("others' changes wait for a composition", async () => {
  const { cms, draft, show } = await typeIn('title')
  draft.setComposing(true)
  draft.change('Home ふ')
  cms.other(...title('Our Home'))
  draft.change('Home 船')
  expect(show).not.toHaveBeenCalled()
  draft.setComposing(false)
  await pass(300)
  await cms.answerAll()
  expect([show.mock.calls, cms.value().title]).toEqual([[['Our Home 船']], 'Our Home 船'])
})

test('steady typing is saved at least every two seconds', async () => {
  const { cms, draft } = await typeIn('title')
  for (let key = 1; key <= 90; key++) {
    draft.change('x'.repeat(key))
    await pass(100)
    await cms.answerAll()
    if (key >= 20) expect(cms.value().title.length).toBeGreaterThan(key - 20)
  }
})

test.each([false, true])('discard returns to before the edit (reloaded: %s)', async (reloaded) => {
  const entries = new Map()
  const storage = {
    get length() {
      return entries.size
    },
    key: (index) => [...entries.keys()][index],
    getItem: (key) => entries.get(key) ?? null,
    setItem: (key, value) => entries.set(key, value),
    removeItem: (key) => entries.delete(key),
  }
  const { cms, store: first, type } = await typeIn('count', { storage })
  for (const value of [1, 15]) await type(value).then(cms.answer)
  await type(150).then(cms.refuse)
  const store = reloaded ? (await openStore(cms, { storage })).store : first
  store.discard(store.state.refused[0])
  await cms.answerAll()
  expect([cms.value().count, store.state.refused]).toEqual([0, []])
})

test('undo takes back a row to which the CMS gave a key', async () => {
  const tidy = (value) => ({
    ...value,
    rows: value.rows.map((row) => (row._key === 'new' ? { ...row, _key: 'k', id: 7 } : row)),
  })
  const { cms, store, home } = await openStore(Object.assign(createCms(), { tidy }))
  await home.patch(title('Mine'))
  await home.patch([at('rows', append({ _key: 'new', text: 'a' }))])
  await cms.answerAll()
  store.undo()
  await cms.answerAll()
  expect([cms.value().title, cms.value().rows.length]).toEqual(['Mine', 3])
})

test.each([
  ['a move', at('rows', move(0, 'after', 1))],
  ['a removal', at('rows', remove(1))],
  ['a write', at('rows[1].text', set('d'))],
])('undo takes back %s whose save gave every row an id', async (_, patch) => {
  const cms = createCms()
  cms.other(at('rows', set([...'abc'].map((text) => ({ text })))))
  let id = 0
  cms.tidy = (value) => ({ ...value, rows: value.rows.map((row) => ({ id: ++id, ...row })) })
  const { store, home } = await openStore(cms)
  await home.patch([patch])
  await cms.answerAll()
  const saved = cms.value().rows
  store.undo()
  await cms.answerAll()
  const { rows } = cms.value()
  expect([rows.map(({ text }) => text), store.state.skipped]).toEqual([[...'abc'], undefined])
  expect(rows.map((row) => row.id)).toEqual(expect.arrayContaining(saved.map((row) => row.id)))
})

test('undo says when it passes over a step', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(title('Mine'))
  await cms.answerAll()
  cms.other(...title('Theirs'))
  store.undo()
  expect(store.state.skipped).toEqual({ steps: 1 })
})

describe('an edit through an index never reaches another item', () => {
  const shift = (cms) => cms.other(at('tags', remove(0)), at('tags', append('z')))
  const edit = [at('tags[1]', set('Mine'))]
  const ways = {
    async 'while it waits for a pause'({ cms, home }) {
      await home.patch([at('tags[0]', set('Mine'))], { commit: { debounce: 300 } })
      shift(cms)
    },
    async 'while it waits out an outage'({ cms, home }) {
      await home.patch([at('tags', remove(1))])
      await cms.fail()
      shift(cms)
    },
    async 'while its function runs'({ cms, home }) {
      await home.patch(async () => (shift(cms), edit)).catch(() => {})
    },
    async 'after a refusal'({ cms, home }) {
      await home.patch(edit)
      await cms.refuse()
      shift(cms)
    },
    async 'after a refusal, through mutate'({ cms, home, store }) {
      await home.patch(edit)
      await cms.refuse()
      const [refused] = store.state.refused
      store.dismiss(refused)
      shift(cms)
      await expect(store.mutate(refused.transaction.mutations)).rejects.toThrow('list has changed')
    },
    async 'while someone types'({ cms, store }) {
      const draft = startDraft(store, { document: { id: 'home' }, path: 'tags[0]', show: vi.fn() })
      shift(cms)
      draft.change('x two')
    },
  }

  test.each(Object.keys(ways))('%s', async (way) => {
    const opened = await openStore()
    const { cms, store } = opened
    await ways[way](opened)
    await pass(1000)
    await cms.answerAll()
    await expect(store.retry(store.state.refused[0])).rejects.toThrow('list has changed')
    expect([cms.value().tags, store.state.refused.length]).toEqual([['y', 'z'], 1])
  })

  test('but a waiting write follows an item that has only moved', async () => {
    const { cms, store, home } = await openStore()
    await home.patch(edit, { commit: { debounce: 300 } })
    shift(cms)
    await pass(300)
    await cms.answerAll()
    expect([cms.value().tags, store.state.refused]).toEqual([['Mine', 'z'], []])
  })

  test.each([true, false])('and so does typing (saved before: %s)', async (saved) => {
    const { cms, store, draft, type } = await typeIn('tags[1]')
    draft.change('y one')
    if (saved) await pass(300).then(cms.answerAll)
    shift(cms)
    await type('y one two')
    await cms.answerAll()
    expect([cms.value().tags, store.state.refused]).toEqual([['y one two', 'z'], []])
    draft.cancel()
    await cms.answerAll()
    expect(cms.value().tags).toEqual(['y', 'z'])
  })

  test('and typing whose item has gone is kept whole when it ends', async () => {
    const { cms, store, draft, type } = await typeIn('tags[0]')
    shift(cms)
    for (const text of ['x one', 'x one two']) await type(text)
    draft.end()
    const [{ transaction }, other] = store.state.refused
    expect(transaction.mutations[0].patches[0].op).toMatchObject({ from: 'x', value: 'x one two' })
    expect([cms.sent(), other]).toEqual([[], undefined])
    await expect(store.flush()).rejects.toThrow('list has changed')
  })

  test('and a removal whose reply was lost counts as saved', async () => {
    const { cms, store, home } = await openStore()
    await home.patch([at('tags', remove(0))])
    cms.apply()
    await cms.fail()
    await pass(500)
    await cms.answerAll()
    expect([cms.value().tags, store.state.refused]).toEqual([['y'], []])
  })

  test('and Escape finds its item after a shift', async () => {
    const { cms, draft, type } = await typeIn('tags[1]')
    await type('Mine').then(cms.answer)
    shift(cms)
    draft.cancel()
    await cms.answerAll()
    expect(cms.value().tags).toEqual(['y', 'z'])
  })
})

describe('a source that checks revisions', () => {
  const unheard = () => Object.assign(createCms(), { checksRevision: true, announce() {} })

  test("keeps a colleague's word that arrives just before ours", async () => {
    const { cms, store, type } = await typeIn('title', { cms: unheard() })
    await type('Home page')
    cms.other(...title('Our Home'))
    await cms.answerAll()
    expect([cms.value().title, store.state.refused]).toEqual(['Our Home page', []])
  })

  test.each([
    [at('tags', remove(0)), ['y'], 1],
    [at('tags', append('z')), ['y', 'z'], 0],
  ])('checks an index against a change that arrives first', async (theirs, tags, refusals) => {
    const { cms, store, home } = await openStore(unheard())
    await home.patch([at('tags', remove(0))])
    cms.other(theirs)
    await cms.answerAll()
    expect([cms.value().tags, store.state.refused.length]).toEqual([tags, refusals])
  })

  test('is not asked again after a refusal for another reason', async () => {
    const { cms, store, type } = await typeIn('title', { cms: unheard() })
    await type('Home page')
    await cms.refuse()
    expect([cms.sent().length, store.state.refused[0].message]).toEqual([1, 'Not allowed.'])
  })
})

test.each([
  ['title', 'A title that is long', (text) => text.slice(0, 10), 'Home'],
  ['count', 2.46, (count) => Math.round(count * 10) / 10, 0],
])('Escape takes back a %s that the CMS has shortened', async (field, typed, cut, original) => {
  const tidy = (value) => ({ ...value, [field]: cut(value[field]) })
  const { cms, store, draft, type } = await typeIn(field, {
    cms: Object.assign(createCms(), { tidy }),
  })
  await type(typed).then(cms.answer)
  expect(cms.value()[field]).toBe(cut(typed))
  draft.cancel()
  await cms.answerAll()
  expect([cms.value()[field], store.state.skipped]).toEqual([original, undefined])
})

test.each([
  ['undo', ({ store }) => store.undo(), 'abc'],
  ['a write', ({ home }) => home.patch([at('rows[_key=="copy"].text', set('d'))]), 'abcd'],
])('%s finds an unsaved copy under the key that the CMS gives it', async (_, act, texts) => {
  const rekey = (row) => (row._key === 'copy' ? { ...row, _key: 'given' } : row)
  const tidy = (value) => ({ ...value, rows: value.rows.map(rekey) })
  const opened = await openStore(Object.assign(createCms(), { tidy }))
  const { cms, store, home } = opened
  await home.patch([at('rows', append({ _key: 'copy', text: 'c' }))])
  await act(opened)
  await cms.answerAll()
  expect([cms.value().rows.map(({ text }) => text), store.state.refused]).toEqual([[...texts], []])
})

test.each([
  [
    'in the new row',
    [
      ['one!', 'tw'],
      ['one!', 'two'],
    ],
  ],
  [
    'in both rows',
    [
      ['one!', 'two'],
      ['one!!', 'two'],
      ['one!!', 'two three'],
    ],
  ],
  [
    'and splitting on',
    [
      ['one!', 'two'],
      ['one!', 'two', ''],
      ['one!', 'two', 'three'],
    ],
  ],
])('a refused split and the typing after it (%s) are one refusal', async (_, steps) => {
  const rows = (texts) => [...texts, 'last'].map((text) => ({ runs: [{ text }] }))
  const cms = createCms()
  cms.other(at('rows', set(rows(['one']))))
  const { store } = await openStore(cms)
  const patches = (from, to) => [
    ...(to.length > from.length ? [at([], insertAfter([to.at(-2)], from.length - 2))] : []),
    ...from.slice(0, -1).flatMap(({ runs: [{ text }] }, index) => {
      const typed = to[index].runs[0].text
      return typed === text ? [] : at([index, 'runs', 0, 'text'], set(typed))
    }),
  ]
  const draft = startDraft(store, { document: { id: 'home' }, path: 'rows', patches, show() {} })
  for (const texts of [['one!', ''], ...steps]) draft.change(rows(texts))
  draft.end()
  await pass(0)
  await cms.refuse()
  await pass(0)
  expect(store.state.refused.map(({ message }) => message)).toEqual(['Not allowed.'])
  await store.retry(store.state.refused[0])
  await cms.answerAll()
  expect([cms.value().rows, store.state.refused]).toEqual([rows(steps.at(-1)), []])
})
