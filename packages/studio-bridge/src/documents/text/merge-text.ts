// Two people change one text. Each change is worked out against the text that both began with, as
// hunks of whole words. Hunks that do not overlap are all applied; those that do are a conflict.

import { diffArrays } from 'diff'

/** Replaces the original's characters from `start` up to `end`. */
interface Hunk {
  start: number
  end: number
  text: string
}

/** Past this many changed words, a diff takes too long, and the change counts as one hunk. */
const MAX_CHANGED_WORDS = 1000

/** Scripts that put no spaces between words, in which each character has to count as one. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Khmr}\p{sc=Laoo}\p{sc=Mymr}]/u
const LETTER = `(?:(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}])`
const WORD = new RegExp(
  `${LETTER}+|\\p{RI}{2}|[^](?:[\\p{M}\\p{Emoji_Modifier}]|\\u200d[^])*`,
  'gu',
)

const wordsOf = (text: string): string[] => text.match(WORD) ?? []

/** How many items two lists share at their start and, of the rest, at their end. */
export function sharedEnds<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): [number, number] {
  const shorter = Math.min(a.length, b.length)
  let head = 0
  while (head < shorter && a[head] === b[head]) head++
  let tail = 0
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++
  return [head, tail]
}

function hunksOf(original: string, changed: string): Hunk[] {
  const [before, after] = [wordsOf(original), wordsOf(changed)]
  const [head, tail] = sharedEnds(before, after)
  const removed = before.slice(head, before.length - tail)
  const added = after.slice(head, after.length - tail)
  const parts = diffArrays(removed, added, { maxEditLength: MAX_CHANGED_WORDS }) ?? [
    { value: removed, removed: true, added: false },
    { value: added, removed: false, added: true },
  ]
  const hunks: Hunk[] = []
  let offset = before.slice(0, head).join('').length
  for (const part of parts) {
    const text = part.value.join('')
    if (part.added || part.removed) {
      if (hunks.at(-1)?.end !== offset) hunks.push({ start: offset, end: offset, text: '' })
      if (part.added) hunks.at(-1)!.text += text
      else hunks.at(-1)!.end += text.length
    }
    if (!part.added) offset += text.length
  }
  return hunks
}

const byPlace = (a: Hunk, b: Hunk) => a.start - b.start || a.end - b.end

/** Whether one text ends in a word that the other would run on from. */
const runTogether = (a: string, b: string) =>
  wordsOf(a + b).length < wordsOf(a).length + wordsOf(b).length

/** The original from `start` to `end`, with these hunks. */
function applyHunks(original: string, hunks: Hunk[], start: number, end: number): string {
  let text = ''
  for (const hunk of hunks) {
    text += original.slice(start, hunk.start) + hunk.text
    start = hunk.end
  }
  return text + original.slice(start, end)
}

/** Both put something in the same place. `undefined` if it cannot stand side by side. */
function joinInsertions(mine: string, theirs: string): string | undefined {
  const [my, their] = [wordsOf(mine), wordsOf(theirs)]
  const [head, tail] = sharedEnds(my, their)
  // One has gone on from what the other typed.
  if (head + tail === my.length && mine.trim()) return theirs
  if (head + tail === their.length && theirs.trim()) return mine
  return runTogether(theirs, mine) ? undefined : theirs + mine
}

/** One person's deletion may take the space that the other's new word relies on. */
function keepApart(original: string, hunks: Hunk[]): Hunk[] {
  return hunks.map((hunk, index) => {
    const { start, end, text } = hunk
    const [previous, next] = [hunks[index - 1], hunks[index + 1]]
    const left = previous?.end === start ? previous.text : undefined
    const right = next?.start === end ? next.text : undefined
    const [space] = (!text && (left || right) && /\s/.exec(original.slice(start, end))) || []
    const joins =
      space && runTogether(left ?? original.slice(0, start), right ?? original.slice(end))
    return joins ? { ...hunk, text: space } : hunk
  })
}

/** A CMS that trims takes away the space that someone has just typed, before their next word. */
export function keepOuterSpace(typed: string, saved: string): string {
  const words = wordsOf(typed.trim())
  if (!words.length) return saved || typed
  const lead = typed.slice(0, typed.length - typed.trimStart().length)
  const trail = typed.slice(typed.trimEnd().length)
  return (
    (saved.startsWith(words[0]!) ? lead : '') + saved + (saved.endsWith(words.at(-1)!) ? trail : '')
  )
}

/** Whether a text has words, and the other has none of them. */
function hasLostAll(original: string, changed: string): boolean {
  const words = wordsOf(original.toLowerCase()).filter((word) => /[^\s\p{P}]/u.test(word))
  const kept = new Set(wordsOf(changed.toLowerCase()))
  return words.length > 0 && !words.some((word) => kept.has(word))
}

/** Where there is a `conflict`, `text` has my version of those words, and their other changes. */
export function mergeText(original: string, mine: string, given: string) {
  if (given === original || given === mine) return { text: mine, conflict: false }
  if (mine === original) return { text: given, conflict: false }
  // What I built on is gone. Theirs may even be another item's text, met through an index.
  if (hasLostAll(original, given) && !hasLostAll(original, mine))
    return { text: mine, conflict: true }
  const theirs = original.trim() === original ? given : keepOuterSpace(original, given)
  const own = new Set(hunksOf(original, mine))
  const hunks = [...hunksOf(original, theirs), ...own].sort(byPlace)

  const groups: (Omit<Hunk, 'text'> & { hunks: Hunk[] })[] = []
  for (const hunk of hunks) {
    const last = groups.at(-1)
    const touches = last?.end === hunk.start
    const overlaps =
      last &&
      (hunk.start < last.end ||
        (touches && (last.start === hunk.end || runTogether(last.hunks.at(-1)!.text, hunk.text))))
    if (overlaps) {
      last.hunks.push(hunk)
      last.end = Math.max(last.end, hunk.end)
    } else groups.push({ start: hunk.start, end: hunk.end, hunks: [hunk] })
  }

  let conflict = false
  const merged = groups.map(({ start, end, hunks }): Hunk => {
    if (hunks.length === 1) return hunks[0]!
    const [my, their] = [true, false].map((isOwn) => {
      const side = hunks.filter((hunk) => own.has(hunk) === isOwn)
      return applyHunks(original, side, start, end)
    }) as [string, string]
    const text = my === their ? my : start === end ? joinInsertions(my, their) : undefined
    conflict ||= text === undefined
    return { start, end, text: text ?? my }
  })
  return { text: applyHunks(original, keepApart(original, merged), 0, original.length), conflict }
}

/**
 * `text` holds the change from `original` to `changed`, and others' too. This takes that one back,
 * and keeps the others even where they stand in the midst of it.
 */
export function takeBack(original: string, changed: string, text: string): string {
  const merged = mergeText(changed, original, text)
  if (!merged.conflict) return merged.text
  const others = hunksOf(changed, text)
  const hunks = [...others]
  for (const hunk of hunksOf(changed, original)) {
    let { start } = hunk
    for (const other of others) {
      if (other.start >= hunk.end || other.end <= hunk.start) continue
      if (other.start > start) hunks.push({ start, end: other.start, text: '' })
      start = other.end
    }
    hunks.push({ start, end: Math.max(start, hunk.end), text: hunk.text })
  }
  const rest = applyHunks(changed, keepApart(changed, hunks.sort(byPlace)), 0, changed.length)
  // A space that only parted their last word from the change's goes with the change.
  return /\s$/.test(original) ? rest : rest.trimEnd()
}

/** Where a caret belongs once its text has changed. It stays before what is put in its place. */
export function moveCaret(before: string, after: string, offset: number): number {
  let shift = 0
  for (const { start, end, text } of hunksOf(before, after)) {
    const [head, tail] = sharedEnds(before.slice(start, end), text)
    if (offset <= start + head) break
    if (offset < end - tail) return start + shift + text.length - tail
    shift += text.length - (end - start)
  }
  return offset + shift
}

/** Cuts a text into runs, of which every second is not in the other text. */
export function differingWords(text: string, other: string): string[] {
  const cuts = hunksOf(text, other).flatMap(({ start, end }) => (start < end ? [start, end] : []))
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index]))
}
