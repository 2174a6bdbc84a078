// The catalog answers which fields a text could be. It knows nothing of the page.

import type { FieldNode } from '@inkpath/stega-encoder'
import { documentKey, pathOf } from '@inkpath/stega-encoder/internal'
import type { Reading } from '@inkpath/studio-bridge'
import type { LocaleForms } from './locale-forms.js'
import { isSameFile, pictureAt, type Picture } from './pictures.js'
import { blocksOf, keyOf, spellingOf, wordsOf, type Word } from './text-keys.js'

/** A field that the sources name. */
export interface Entry {
  reading: Reading
  /** The same for the same field, in any sources. */
  key: string
  /** As the sources give it. */
  value: string | number
  /** What the page may show: that value, and those it has had since. */
  values: (string | number)[]
  /** What live text may have written, also where the site itself would not show it. */
  versions?: (string | number)[]
  /** The filter does not take it for text that people read. */
  plain?: boolean
  /** Its place in the order of the sources. */
  index: number
}

export interface Candidate {
  entry: Entry
  /** How the page would be showing it. A `piece` is a paragraph, or a value that is cut short. */
  form: 'whole' | 'piece' | 'date' | 'file'
  /** Such a value turns up by chance, so it counts only where a neighbour tells its document. */
  weak: boolean
  picture?: Picture
  /** The stored file is in another folder than the shown one. */
  elsewhere?: boolean
  /** The page shows only its beginning. */
  cut?: boolean
  /** A code that is spelled just as the text, which may also be prose in another case. It comes first. */
  contested?: boolean
}

/** A stretch of a text, and the fields that it could be. Equal texts share their `candidates`. */
export interface Hit {
  start: number
  end: number
  candidates: Candidate[]
  /** Short enough to be the template's own words too. */
  short: boolean
  /** All of the text's words. */
  whole?: boolean
  /** It may well be no field at all, so only the editor can tell. */
  doubtful?: boolean
}

/** Keys are filed under their first characters, for finding those within a text or cut short. */
const HEAD = 8
/** The least that must be left of a value: before an ellipsis, and with none. */
const [MIN_CUT, MIN_BARE_CUT] = [12, 32]
/** With more words than this around a short value, the text is a sentence of the template's. */
export const MAX_FIXED_WORDS = 3
/** The longest text, in characters, that is recognised across several nodes. */
export const MAX_SPREAD = 4000
const SEPARATOR = /[·•|:/–—()]/
const EMAIL = /^[^\s@/:]+@[\w.-]+$/
const ELLIPSIS = /…|\.\.\./

const isShort = (words: number, key: string) => words < 4 && key.length < 24

const scopeCache = /* @__PURE__ */ new WeakMap<FieldNode, string[]>()

/** A field's document, then each object and list on the way to it, and the field itself. */
export function scopesOf({ node }: Reading): string[] {
  if (!node) return []
  let scopes = scopeCache.get(node)
  if (!scopes) {
    let scope = documentKey(node)
    scopes = [scope, ...pathOf(node).map((segment) => (scope += `${JSON.stringify(segment)}\n`))]
    scopeCache.set(node, scopes)
  }
  return scopes
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item) {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}

export const namesAlt = ({ entry }: Candidate) =>
  /alt(ernative)?_?(text)?$/i.test(entry.reading.node?.path ?? '')

export class Catalog {
  private readonly byKey = new Map<string, Candidate[]>()
  private readonly heads = new Map<string, { keys: string[]; lengths: Set<number> }>()
  private readonly narrowed = new Map<string, Candidate[] | undefined>()
  private readonly folders = new Map<Candidate[], Map<string | undefined, Candidate[]>>()
  private readonly hits = new Map<string, Hit[]>()

  constructor(private readonly locale: LocaleForms) {}

  add(entry: Entry) {
    const keys = new Set<string>()
    const file = (key: string, form: Candidate['form'], weak: boolean, picture?: Picture) => {
      if (!key || keys.size === keys.add(key).size) return
      if (!picture && key.length >= HEAD && !this.byKey.has(key)) {
        const head = this.heads.get(key.slice(0, HEAD)) ?? { keys: [], lengths: new Set() }
        head.keys.push(key)
        head.lengths.add(key.length)
        this.heads.set(key.slice(0, HEAD), head)
      }
      append(this.byKey, key, { entry, form, weak, picture })
    }
    for (const value of entry.values) {
      if (typeof value === 'number') {
        // To edit an id by mistake would break what refers to it.
        if (!/(?:^|\.)id$/.test(entry.reading.node?.path ?? '')) file(`#${value}`, 'whole', true)
        continue
      }
      const picture = pictureAt(value)
      if (picture) file(`/${picture.stem}`, 'file', false, picture)
      const dates = this.locale.datesFor(value)
      const key = keyOf(value)
      const isCode = Boolean(entry.plain) && !EMAIL.test(value)
      file(key || value.trim(), 'whole', isCode || !/\p{L}/u.test(key))
      for (const date of dates) file(keyOf(date), 'date', true)
      const blocks = entry.plain ? [] : blocksOf(value).map(keyOf)
      for (const block of [...blocks, blocks.join('')]) file(block, 'piece', !/\p{L}/u.test(block))
    }
  }

  /** The fields with this key that `text` could be. An `alt` says something of its field's name. */
  withKey(key: string, text: string, isAlt = false): Candidate[] | undefined {
    const all = this.byKey.get(key)
    if (!all) return undefined
    const name = `${isAlt} ${key} ${text}`
    if (this.narrowed.has(name)) return this.narrowed.get(name)
    const documentOf = ({ entry }: Candidate) => scopesOf(entry.reading)[0]
    // `Docs` and `/docs` have one key, but a text that is spelled as one of them is not the other.
    const spelling = spellingOf(text)
    const isSpelled = ({ entry }: Candidate) =>
      entry.values.some((value) => spellingOf(`${value}`) === spelling)
    const spelled =
      all.length > 1 && all.some(isSpelled)
        ? all.filter((one) => one.form !== 'whole' || isSpelled(one))
        : all
    const isExact = ({ entry }: Candidate) =>
      entry.values.some((value) => `${value}`.trim() === text)
    const withProse = new Set(spelled.filter(({ weak }) => !weak).map(documentOf))
    // A slug or a title for search engines repeats its document's prose, and is not what is shown.
    let kept = spelled.filter((candidate) => {
      const { weak, form } = candidate
      if (!weak || form !== 'whole' || key.startsWith('#')) return true
      return isExact(candidate) && !withProse.has(documentOf(candidate))
    })
    const isRecased = kept.length > 0 && kept.every((one) => one.form === 'whole' && !isExact(one))
    const codes = isRecased ? spelled.filter((one) => one.weak && isExact(one)) : []
    if (codes.length)
      kept = [...codes.map((one) => ({ ...one, weak: false, contested: true })), ...kept]
    const fitting = isAlt ? kept.filter(namesAlt) : []
    if (fitting.some(({ weak }) => !weak)) kept = fitting
    const found = kept.length === all.length && !codes.length ? all : kept.length ? kept : undefined
    this.narrowed.set(name, found)
    return found
  }

  hasKey(text: string): boolean {
    return text.length <= MAX_SPREAD && this.byKey.has(keyOf(text))
  }

  /** Like `find`, but remembers nothing, as the text may change many times a second. */
  mayShow(text: string): boolean {
    return this.search(text, false).length > 0
  }

  /** A variant, or a file of that name in another folder, may be the template's own. */
  pictured(url: string): Candidate[] | undefined {
    const shown = pictureAt(url)
    const all = shown && this.byKey.get(`/${shown.stem}`)
    if (!all) return undefined
    let byFolder = this.folders.get(all)
    if (!byFolder) {
      this.folders.set(all, (byFolder = new Map()))
      for (const one of all) append(byFolder, one.picture!.folders.at(-1), one)
    }
    const near = [...new Set([...shown.folders, undefined])].flatMap(
      (one) => byFolder.get(one) ?? [],
    )
    const same = near.filter(({ picture }) => isSameFile(picture!, shown))
    const name = `picture ${near.length ? url : shown.stem}`
    return this.remember(name, () =>
      same.length
        ? same
        : (near.length ? near : all).map((one) => ({
            ...one,
            weak: true,
            elsewhere: !near.length,
          })),
    )
  }

  /** The fields that hold the day of a `<time datetime>`, however the page has worded it. */
  dated(datetime: string): Candidate[] | undefined {
    const day = /^\d{4}-\d\d-\d\d/.exec(datetime)?.[0]
    const all = day && this.byKey.get(keyOf(day))
    if (!all) return undefined
    return this.remember(`day ${day}`, () => all.map((one) => ({ ...one, form: 'date' })))
  }

  /** Equal things must share one list of candidates. */
  private remember(name: string, find: () => Candidate[]) {
    if (!this.narrowed.has(name)) this.narrowed.set(name, find())
    return this.narrowed.get(name)
  }

  /** What a text node or an attribute could be showing, in order. */
  find(text: string, isAlt = false): Hit[] {
    let hits = this.hits.get(isAlt + text)
    if (!hits) this.hits.set(isAlt + text, (hits = this.search(text, isAlt)))
    return hits
  }

  private search(text: string, isAlt: boolean): Hit[] {
    const words = wordsOf(text)
    const key = words.map((word) => word.key).join('')
    const trimmed = text.trim()
    const candidates = this.withKey(key || trimmed, trimmed, isAlt) ?? this.cutTo(key, trimmed)
    if (!candidates) return this.within(text, words, key)
    const start = text.indexOf(trimmed)
    const short = isShort(words.length, key)
    return [{ start, end: start + trimmed.length, candidates, short, whole: true }]
  }

  private cutTo(key: string, text: string): Candidate[] | undefined {
    if (key.length < (/(?:…|\.\.\.)\W{0,2}$/.test(text) ? MIN_CUT : MIN_BARE_CUT)) return undefined
    const found = new Map<Entry, Candidate>()
    for (const longer of this.heads.get(key.slice(0, HEAD))?.keys ?? []) {
      if (!longer.startsWith(key)) continue
      for (const { entry, weak } of this.byKey.get(longer)!) {
        if (!weak) found.set(entry, { entry, form: 'piece', weak, cut: true })
      }
    }
    return found.size ? [...found.values()] : undefined
  }

  /** Values beside fixed text: from each word on, the longest. */
  private within(text: string, words: Word[], key: string): Hit[] {
    const wordEndingAt = new Map<number, number>()
    let length = 0
    const offsets = words.map((word, index) => {
      wordEndingAt.set((length += word.key.length), index)
      return length - word.key.length
    })
    const found: (Hit & { first: number; last: number })[] = []
    let fixed = 0
    const cutAt = text.search(ELLIPSIS)
    const lastKept = words.findLastIndex(({ end }) => end <= cutAt)
    for (let first = 0; first < words.length; first++) {
      const offset = offsets[first]!
      const { start } = words[first]!
      const long = this.heads.get(key.slice(offset, offset + HEAD))?.lengths ?? []
      let hit: (typeof found)[number] | undefined
      for (const size of [...long, 7, 6, 5, 4, 3, 2, 1].sort((a, b) => b - a)) {
        const last = wordEndingAt.get(offset + size)
        if (last === undefined) continue
        const { end } = words[last]!
        const own = key.slice(offset, offset + size)
        const candidates = this.withKey(own, text.slice(start, end))
        if (!candidates) continue
        hit = { start, end, candidates, short: isShort(last - first + 1, own), first, last }
        break
      }
      if (first <= lastKept && first <= MAX_FIXED_WORDS && (hit?.last ?? -1) < lastKept) {
        const kept = key.slice(offset, offsets[lastKept + 1])
        const end = cutAt + ELLIPSIS.exec(text)![0].length
        const candidates = this.cutTo(kept, text.slice(start, end))
        if (candidates) hit = { start, end, candidates, short: false, first, last: lastKept }
      }
      const number: Candidate[] | undefined = hit
        ? undefined
        : this.numberAt(text, start, words[first]!.end)
      if (number)
        hit = { start, end: words[first]!.end, candidates: number, short: true, first, last: first }
      if (hit) found.push(hit)
      else fixed++
      first = hit?.last ?? first
    }

    const fewFixed = fixed <= MAX_FIXED_WORDS
    const isApart = (before?: Word, after?: Word) =>
      !before || !after || SEPARATOR.test(text.slice(before.end, after.start))
    return found.filter((hit, at) => {
      const { first, last, candidates, start, end } = hit
      const standsAlone =
        (isApart(words[first - 1], words[first]) ||
          (fewFixed && found[at - 1]?.last === first - 1)) &&
        (isApart(words[last], words[last + 1]) || (fewFixed && found[at + 1]?.first === last + 1))
      // A long value in a much longer text is a quotation, and the text is something else.
      if (!hit.short) return standsAlone || fixed <= Math.max(8, last - first)
      const shown = text.slice(start, end)
      const isWeak = candidates.every(({ weak }) => weak)
      const isExact = candidates.some(({ entry }) =>
        entry.values.some((value) => `${value}`.includes(shown)),
      )
      if (standsAlone) return true
      if (!fewFixed || !(isWeak || isExact)) return false
      if (!fixed || (isWeak && /\d/.test(shown))) return true
      // A label stands before its value. A sentence goes on after it, or ends with a stop.
      const rest = text.slice(end)
      const isSentence = /^ \p{Ll}/u.test(rest) || /^[.!?]\s*$/.test(rest)
      if (last > first && !isSentence) return true
      hit.doubtful = true
      return fixed === 1 && !isWeak
    })
  }

  private numberAt(text: string, start: number, end: number): Candidate[] | undefined {
    // The parts of a time, a date or a range are no numbers of their own.
    const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)]
    if (/\d[:/-]$/.test(before) || /^[:/-]\d/.test(after)) return undefined
    const sign = /[-−]$/.test(before) ? -1 : 1
    return this.byKey.get(`#${sign * this.locale.numberIn(text.slice(start, end))}`)
  }
}
