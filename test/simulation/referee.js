import { isDeepStrictEqual } from 'node:util'
import { REFS } from './cms.js'

const tokensOf = (value) => value.log.map(({ _key }) => _key)
const refusedBy = ({ store }) =>
  store.state.refused.flatMap(({ transaction }) => transaction.mutations)
const refusedTokens = (editor) =>
  refusedBy(editor).flatMap(({ patches }) => patches.map(({ op }) => op.items?.[0]._key))

/** Watches every end during a run, and judges the outcome. */
export function createReferee(cms, tally) {
  const failures = []
  const tokens = new Map()
  const lastTyped = new Map()
  const words = new Map()
  const removedTags = new Set()
  const allTags = cms.valueOf(REFS[0]).tags
  const fail = (message) => void failures.push(message)

  function checkValue(where, value) {
    const log = tokensOf(value)
    if (new Set(log).size < log.length) fail(`${where} holds an edit twice: ${log}`)
    if (value.count !== log.length) fail(`${where} holds part of a transaction`)
    const items = value.items.map(({ _key }) => _key)
    if (new Set(items).size < items.length) fail(`${where} holds an item twice: ${items}`)
    const prose = value.prose.trim().split(/ +/)
    if (new Set(prose).size < prose.length) fail(`${where} holds a word twice: ${value.prose}`)
  }

  function watch(editor) {
    // With no storage, a new page knows nothing of the last one's edits.
    for (const entry of tokens.values())
      entry.orphaned ||= entry.editor === editor && !editor.durable
    editor.store.onChange(({ document, previous, value }) => {
      checkValue(editor.name, value)
      const shown = new Set(tokensOf(value))
      for (const [token, entry] of tokens) {
        if (entry.editor !== editor || shown.has(token)) continue
        const here = entry.refs.some(({ locale }) => locale === document.locale)
        if (here && entry.acknowledged) fail(`${editor.name} hides the acknowledged ${token}`)
        if (previous && tokensOf(previous).includes(token)) entry.vanished ||= !entry.orphaned
      }
    })
    editor.store.onState(() => {
      for (const token of refusedTokens(editor)) {
        if (tokens.get(token)?.editor === editor) tokens.get(token).refused = true
      }
    })
  }

  function acknowledged(editor, token, refs) {
    const entry = tokens.get(token)
    if (entry.refused) return
    entry.acknowledged = ++tally.acknowledged
    if (!refs.every((ref) => tokensOf(cms.valueOf(ref)).includes(token))) {
      fail(`${token} was acknowledged before it was saved`)
    }
  }

  function judgeTokens() {
    for (const [token, { editor, refs, acknowledged, refused, vanished }] of tokens) {
      const places = refs.filter((ref) => tokensOf(cms.valueOf(ref)).includes(token))
      const saved = places.length > 0
      if (saved && places.length < refs.length) fail(`${token} reached only one of its documents`)
      if (saved && refused) fail(`${token} was both refused and saved`)
      if (saved && vanished) fail(`${token} disappeared from its editor's view for a while`)
      if (!saved && acknowledged) fail(`${token} was acknowledged, then lost`)
      if (!saved && editor.durable && !refusedTokens(editor).includes(token)) {
        fail(`${token} was lost: neither saved nor recoverable`)
      }
    }
  }

  /** Without storage, a save from before a reload can still be overtaken by one from after. */
  function judgeOrder(editor, ref) {
    const { typed, log } = cms.valueOf(ref)
    const own = tokensOf({ log }).map((token) => tokens.get(token))
    const order = own.filter((entry) => entry?.editor === editor).map(({ place }) => place)
    if (order.some((place, index) => place < order[index - 1])) {
      fail(`The edits of ${editor.name} were saved out of order`)
    }
    const last = lastTyped.get(editor.name + ref.locale)
    const recoverable = refusedBy(editor).some(({ patches }) =>
      patches.some(({ op }) => op.value === last),
    )
    if (typed[editor.name] !== last && !recoverable) fail(`${editor.name} lost its last keystroke`)
  }

  /** A CMS that takes a whole text on no condition can overwrite a word that it took a moment before. */
  function judgeWords(editors) {
    const saved = cms.valueOf(REFS[0]).prose.split(' ')
    const refused = JSON.stringify(editors.map(({ store }) => store.state.refused)).split(/\W/)
    for (const [word, { durable }] of cms.mergesText || cms.checksRevision ? words : []) {
      if (durable && ![...saved, ...refused].includes(word)) fail(`The word ${word} was lost`)
    }
  }

  function judgeTags() {
    const { tags } = cms.valueOf(REFS[0])
    const wrong = allTags.filter((tag) => !tags.includes(tag) && !removedTags.has(tag))
    if (wrong.length) fail(`The wrong tag was removed: ${wrong}`)
  }

  const isStale = ({ site }) => site && !isDeepStrictEqual(site.shown, cms.valueOf(REFS[0]))

  const unsettled = (editors) =>
    editors.filter(
      ({ store }) =>
        store?.state.saving !== 'saved' ||
        REFS.some((ref) => !isDeepStrictEqual(store.getDocument(ref).get(), cms.valueOf(ref))),
    )

  function judge(editors) {
    for (const { name } of unsettled(editors)) fail(`${name} did not converge`)
    for (const ref of REFS) {
      checkValue('The CMS', cms.valueOf(ref))
      for (const editor of editors) if (editor.durable) judgeOrder(editor, ref)
    }
    for (const { name } of editors.filter(isStale)) fail(`The page of ${name} is out of date`)
    judgeTokens()
    judgeWords(editors)
    judgeTags()
  }

  return {
    failures,
    fail,
    isStale,
    wrote: (editor, word) => words.set(word, editor),
    meantToRemove: (tag) => removedTags.add(tag),
    watch,
    judge,
    unsettled,
    acknowledged,
    accepted: (editor, token, refs) => tokens.set(token, { editor, refs, place: tokens.size }),
    typed: (editor, ref, value) => lastTyped.set(editor.name + ref.locale, value),
  }
}
