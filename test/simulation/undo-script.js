import { isDeepStrictEqual } from 'node:util'
import { append, at, remove, startDraft } from '@inkpath/studio-bridge'
import { REFS } from './cms.js'

const [document] = REFS

/**
 * Once all is calm, one person edits in the page and in the form, and then undoes and redoes in
 * either. A colleague puts words before theirs. After each step the CMS must hold what a plain
 * list of earlier states says.
 */
export async function checkUndo({ clock, random, cms, referee, tally, bug }, windows) {
  const stateOf = ({ title, rows }) => ({ title, rows: rows.map(({ label }) => label) })
  const states = [stateOf(cms.valueOf(document))]
  let [present, serial, prefix] = [0, 0, '']

  /** Long enough for a save, and for the next typing to be a step of its own. */
  const rest = () => clock.advance(1500)

  function within({ tab, editor }, action) {
    clock.after(0, tab.page, () => action(bug.history?.(editor.store) ?? editor.store))
  }

  async function expectState(after) {
    await rest()
    const expected = { ...states[present], title: prefix + states[present].title }
    const saved = stateOf(cms.valueOf(document))
    if (isDeepStrictEqual(saved, expected)) return true
    referee.fail(`After ${after}: ${JSON.stringify(saved)}, not ${JSON.stringify(expected)}`)
  }

  /** The CMS trims the space that ends it. */
  async function type(where, word, finish) {
    let draft
    within(where, (store) => {
      draft = startDraft(store, { document, path: 'title', show() {} })
      draft.change(`${draft.value} ${word} `)
    })
    await clock.advance(random.pick([1, 350, 1500]))
    within(where, () => draft[finish]())
  }

  const patch = (where, operation) =>
    within(where, (store) => store.getDocument(document).patch([at('rows', operation)]))

  /** Each gives the state that it should lead to. */
  const steps = [
    async (where, { title, rows }) => {
      await type(where, `u${++serial}`, 'end')
      return { title: `${title} u${serial}`, rows }
    },
    (where, { title, rows }) => {
      patch(where, append({ label: `row${++serial} ` }))
      return { title, rows: [...rows, `row${serial}`] }
    },
    (where, { title, rows }) => {
      patch(where, remove({ id: cms.valueOf(document).rows[0].id }))
      return { title, rows: rows.slice(1) }
    },
  ]

  for (let count = 0; count < 3; count++) {
    states.push(await random.pick(steps)(random.pick(windows), states[present++]))
    if (!(await expectState('an edit'))) return
  }
  await type(random.pick(windows), 'Oops', 'cancel')
  if (!(await expectState('Escape'))) return

  for (let count = 0; count < 5; count++) {
    if (random.chance(0.2)) {
      prefix = `c${++serial} ${prefix}`
      cms.change(document, (value) => ({ ...value, title: `c${serial} ${value.title}` }))
      await rest()
    }
    const isRedo = !present || (present < states.length - 1 && random.chance(0.4))
    const direction = isRedo ? 'redo' : 'undo'
    within(random.pick(windows), (store) => store[direction]())
    present += isRedo ? 1 : -1
    tally[direction]++
    if (!(await expectState(direction))) return
  }
}
