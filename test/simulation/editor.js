import { append, at, inc, insertAfter, move, remove, set, startDraft } from '@inkpath/studio-bridge'
import { REFS } from './cms.js'

/**
 * Someone who edits through a store, in a preview or in a studio's form. A token goes into a
 * document's `log` along with an increment of its `count`, so losses and repeats both show.
 */
export function createEditor({ clock, random, cms, referee, tally, bug }, tab, durable) {
  const editor = {
    name: tab.name,
    durable,
    store: undefined,
    site: undefined,
    attach,
    act,
    commitAll,
    leave,
  }
  let serial = 0
  let draft

  const options = () => ({ commit: random.pick([true, true, false, { debounce: 300 }]) })
  const logged = (token) => [at('log', append({ _key: token })), at('count', inc())]
  const ignoreRefusal = (error) => {
    if (error.code !== 'refused') referee.fail(`${editor.name} got ${error.stack}`)
  }

  function attach(store) {
    editor.store = store
    referee.watch(editor)
    for (const ref of REFS) store.getDocument(ref)
  }

  function leave() {
    editor.store = draft = undefined
  }

  async function log(store, ref) {
    const token = `${editor.name}:${++serial}`
    const refs = random.chance(0.2) ? REFS : [ref]
    const how = options()
    const mutations = refs.map((to) => ({ type: 'patch', ...to, patches: logged(token) }))
    if (refs.length > 1) await store.mutate(mutations, how)
    else if (random.chance(0.5)) await store.getDocument(ref).patch(logged(token), how)
    else await store.getDocument(ref).patch(async () => logged(token), how)
    referee.accepted(editor, token, refs)
    if (how.commit !== true) return
    await store.getDocument(ref).commit()
    referee.acknowledged(editor, token, refs)
  }

  async function type(store, ref) {
    const value = ++serial
    await store.getDocument(ref).patch([at(['typed', editor.name], set(value))], options())
    referee.typed(editor, ref, value)
  }

  /** Everyone changes the same few items, so edits lose their target. */
  async function rearrange(store, ref) {
    const items = store.getDocument(ref).get('items')
    if (!items?.length) return
    const item = () => ({ _key: random.pick(items)._key })
    const _key = `${editor.name}:${++serial}`
    const patch = random.pick([
      at(['items', item(), 'text'], set(_key)),
      at('items', insertAfter({ _key, text: '' }, item())),
      at('items', move(item(), random.pick(['before', 'after']), item())),
      at('items', remove(item())),
    ])
    const document = store.getDocument(ref)
    const patched = document.patch([patch], options())
    // Only when this patch is the last step, so that no token is taken back.
    if (document.get('items') !== items && random.chance(0.3)) {
      store.undo()
      if (random.chance(0.5)) store.redo()
    }
    await patched
  }

  /** Types in a popover, then presses Escape. */
  async function reconsider(store, ref) {
    const group = `${editor.name}:${++serial}`
    const patch = at('items', append({ _key: group, text: '' }))
    await store.getDocument(ref).patch([patch], { ...options(), group })
    clock.after(random.below(600), tab.page, () => store.revert(group))
  }

  /** Everyone types words into one text, at either end, and the CMS trims it. */
  async function write(store) {
    const document = store.getDocument(REFS[0])
    if (document.get() === undefined) return
    draft ??= startDraft(store, { document: REFS[0], path: 'prose', show() {}, ...bug.draft })
    const word = `${editor.name}w${++serial}`
    draft.change(random.chance(0.3) ? `${word} ${draft.value}` : `${draft.value.trim()} ${word} `)
    // A call that waits for a document to load does not outlast a reload, nor do those behind it.
    if (document.get('prose').includes(word) || draft.refused) referee.wrote(editor, word)
    if (random.chance(0.3)) endDraft()
  }

  function endDraft() {
    draft?.end()
    draft = undefined
  }

  /**
   * Removes a tag by its index in the page. Unless the CMS checks revisions, only one editor with
   * storage does: no client can keep an index right against a write that arrives just before its own.
   */
  async function removeTag(store) {
    const tags = editor.site?.shown?.tags
    if (!tags?.length) return
    const index = random.below(tags.length)
    const patched = store.getDocument(REFS[0]).patch([at('tags', remove(index))])
    await patched.then(
      () => referee.meantToRemove(tags[index]),
      () => tally.locked++,
    )
  }

  const actions = [log, log, log, type, type, rearrange, rearrange, reconsider, write, write, write]
  const usesIndexes = cms.checksRevision ? tab.opener : tab.name === 'editorA' && durable
  if (usesIndexes) actions.push(...Array(5).fill(removeTag))

  function act() {
    const action = random.pick(actions)
    const ref = random.pick(REFS)
    clock.after(0, tab.page, () => editor.store && action(editor.store, ref).catch(ignoreRefusal))
  }

  function commitAll() {
    clock.after(0, tab.page, () => {
      endDraft()
      if (editor.site?.failed) editor.site.retry()
      for (const ref of REFS) editor.store?.getDocument(ref).commit().catch(ignoreRefusal)
    })
  }

  return editor
}
