// Decides which field each spot shows. A text that only one field has is known by itself. The others
// ask their known neighbours, nearest element first: the candidate that shares most of its address
// with one of them wins. Whatever stays open is for the editor to choose.

import { pathOf } from '@inkpath/stega-encoder/internal'
import type { Reading } from '@inkpath/studio-bridge'
import { append, namesAlt, scopesOf, type Candidate } from './catalog.js'
import { INLINE, type Branch, type Spot } from './find-spots.js'

/** How many spots on either side can be neighbours. It keeps the cost linear. */
const REACH = 32
/** How many elements up a number or a date looks for its document. */
const WEAK_LEVELS = 3

/** What lies outside one of these says nothing of what is in it. */
const REGION = 'nav,main,aside,:is(header,footer):not(:is(main,article,section,li) *)'
/** Where templates keep their own words. */
const FURNITURE = 'nav,button,:is(header,footer):not(:is(main,article,section,li) *)'

/** The scope of a list of rich text's nodes. */
const RICH_TEXT = /"(?:children|content)"\n$/

const isAttribute = (spot: Spot) => spot.holder?.nodeType === Node.ATTRIBUTE_NODE

const indexes = /* @__PURE__ */ new WeakMap<Candidate[], Map<string, Candidate[]>>()

function byScope(candidates: Candidate[]) {
  let index = indexes.get(candidates)
  if (!index) {
    indexes.set(candidates, (index = new Map()))
    for (const one of candidates)
      for (const scope of scopesOf(one.entry.reading)) append(index, scope, one)
  }
  return index
}

function childOf(ancestor: Branch, spot: Spot): Element | undefined {
  let branch: Branch | undefined = spot.branch
  while (branch && branch.parent !== ancestor) branch = branch.parent
  return branch?.element
}

/** Two cards of one list say nothing of each other. */
function areTwins(a: Element | undefined, b: Element | undefined): boolean {
  if (!a || !b || a === b || a.localName !== b.localName) return false
  const [name, other] = [a, b].map((element) => element.classList[0])
  return (
    /^(?:li|article|tr)$/.test(a.localName) ||
    Boolean(name && name === other && a.firstElementChild)
  )
}

/** An element that shows one item of a list. */
const isRow = ({ element }: Branch) =>
  element.matches('li,tr') ||
  [element.previousElementSibling, element.nextElementSibling].some((other) =>
    areTwins(element, other ?? undefined),
  )

function paragraphOf({ branch }: Spot): Branch {
  while (branch.parent && INLINE.test(branch.element.localName)) branch = branch.parent
  return branch
}

/** Whether a field's scope at this depth is a list. */
const isListAt = ({ node }: Reading, depth: number) =>
  typeof (pathOf(node!)[depth] ?? '') !== 'string'

/** A path without its items, which is the same for the same field of each card. */
const shapeOf = ({ node }: Reading) =>
  node
    ? pathOf(node)
        .filter((segment) => typeof segment === 'string')
        .join()
    : ''

/** A picture's `alt` often repeats a title. It is not what a heading shows, nor shown twice. */
function* setAltsAside(spots: Spot[]): Generator<undefined> {
  const isAlt = ({ holder }: Spot) => holder?.nodeName === 'alt'
  const lists = new Set(spots.filter(isAlt).map(({ candidates }) => candidates))
  const shown = new Set([...lists].flat().map(({ entry }) => entry))
  const splits = new Map<Candidate[], { others: Candidate[]; areShown: boolean } | undefined>()
  for (const spot of spots) {
    const { candidates, branch } = spot
    if (candidates.length < 2 || isAlt(spot)) continue
    if (!splits.has(candidates)) {
      const others = candidates.filter((one) => !namesAlt(one))
      const areShown = candidates.some((one) => namesAlt(one) && shown.has(one.entry))
      const isMixed = others.length < candidates.length && others.some(({ weak }) => !weak)
      splits.set(candidates, isMixed ? { others, areShown } : undefined)
    }
    const split = splits.get(candidates)
    if (split && (split.areShown || branch.element.closest('h1,h2,h3,h4,h5,h6,a')))
      spot.candidates = split.others
    yield
  }
}

/** A part of the page with a `lang` of its own does not show the other locales of a document. */
function* keepToLanguage(spots: Spot[]): Generator<undefined> {
  const narrowed = new Map<Candidate[], Map<string, Candidate[]>>()
  const languageOf = (tag?: string | null) => tag?.toLowerCase().split(/[-_]/)[0]
  for (const spot of spots) {
    const { candidates, branch } = spot
    if (candidates.length < 2) continue
    const language = languageOf(branch.element.closest('body [lang]')?.getAttribute('lang'))
    if (!language) continue
    const lists = narrowed.get(candidates) ?? new Map<string, Candidate[]>()
    narrowed.set(candidates, lists)
    if (!lists.has(language)) {
      const spoken = ({ entry }: Candidate) => languageOf(entry.reading.node?.locale)
      const own = candidates.filter((one) => (spoken(one) ?? language) === language)
      lists.set(language, own.length < candidates.length && own.some(spoken) ? own : candidates)
    }
    spot.candidates = lists.get(language)!
    yield
  }
}

export function* tellApart(spots: Spot[]): Generator<undefined> {
  yield* keepToLanguage(spots)
  yield* setAltsAside(spots)
  const around = (branch: Branch, index: number) =>
    spots.slice(Math.max(branch.from, index - REACH), Math.min(branch.to, index + REACH + 1))

  /** Each element around a spot, up to its region, with the known spots in it. */
  function* circlesOf(spot: Spot, index: number) {
    for (
      let branch: Branch | undefined = spot.branch, level = 0;
      branch;
      branch = branch.parent, level++
    ) {
      if (branch.to - branch.from > 1) {
        const all = around(branch, index).filter((other) => other !== spot)
        const known = all.filter(
          (other) => other.reading?.node && other.candidates !== spot.candidates,
        )
        yield { branch, level, all, known }
      }
      if (branch.element.matches(REGION)) return
    }
  }

  /** The spans of a paragraph of rich text are shown in their order. */
  function nextInParagraph(spot: Spot, index: number): Candidate | undefined {
    for (const step of [-1, 1]) {
      const beside = spots[index + step]
      const entry = beside?.chosen?.entry
      if (!entry || paragraphOf(beside) !== paragraphOf(spot)) continue
      const list = scopesOf(entry.reading).at(-3)
      if (!list || !RICH_TEXT.test(list)) continue
      const next = byScope(spot.candidates)
        .get(list)
        ?.find((one) => one.entry.index === entry.index - step)
      if (next) return next
    }
  }

  function askNeighbours(spot: Spot, index: number): Candidate | undefined {
    const scoped = byScope(spot.candidates)
    const isWeak = spot.candidates.every(({ weak }) => weak)
    for (const { branch, level, all, known } of circlesOf(spot, index)) {
      if (isWeak && level > WEAK_LEVELS) return undefined
      const own = childOf(branch, spot)
      let best: Candidate[] = []
      let bestDepth = -1
      let isTied = false
      for (const other of known) {
        const scopes = scopesOf(other.reading!)
        // That a date or a whole text is shown beside this one is no reason to think it the same.
        const isAgain = ({ entry, form, cut }: Candidate) =>
          (form === 'date' || cut) && entry === other.chosen?.entry
        const depth = scopes.findLastIndex((scope) =>
          scoped.get(scope)?.some((one) => !isAgain(one)),
        )
        if (depth < Math.max(bestDepth, 0)) continue
        let found = scoped.get(scopes[depth]!)!
        // Beside a document's own title stands its own label, and not that of one of its cards.
        if (found.length > 1 && found.length <= REACH && depth === scopes.length - 2) {
          const siblings = found.filter(
            ({ entry }) => scopesOf(entry.reading).length === scopes.length,
          )
          if (siblings.length && level <= 1 && !found[0]!.cut) found = siblings
        }
        const theirs = childOf(branch, other)
        // A nearer element has heard this neighbour already.
        if (own && theirs === own) continue
        const sharesList = isListAt(other.reading!, depth)
        if (found.length === 1 && !sharesList && areTwins(own, theirs)) continue
        // A number or a date in the row of one item is no field of another.
        const isNumber = typeof found[0]!.entry.value === 'number'
        const isFigure = isNumber || found[0]!.form === 'date'
        if (isFigure && sharesList && scopes.length > depth + 2) continue
        // Nor is a row's counter a field from outside the list.
        const below = pathOf(other.reading!.node!).slice(depth + 1)
        if (isNumber && below.some((segment) => typeof segment !== 'string') && isRow(branch))
          continue
        isTied = depth === bestDepth && (isTied || found[0] !== best[0])
        if (depth > bestDepth || found.length > best.length) best = found
        bestDepth = depth
      }
      if (!best.length) {
        if (isWeak && known.length) return undefined
        continue
      }
      // Where the text stands twice, the neighbours cannot say which of the two they mean.
      const hasRival = all.some(
        (other) =>
          other.candidates === spot.candidates &&
          isAttribute(other) === isAttribute(spot) &&
          (!other.chosen || other.chosen === best[0]),
      )
      if (best.length === 1 && !isTied && !hasRival) return best[0]
      if (isWeak) spot.narrowed = isTied ? spot.candidates : best
      return undefined
    }
  }

  /** A short text that one field has, and the page shows more than once, may be the template's too. */
  function mayBeTemplate(spot: Spot, index: number): boolean {
    const { reading } = spot.chosen!.entry
    const scopes = scopesOf(reading)
    for (const { known } of circlesOf(spot, index)) {
      if (!known.length) continue
      const others = known.map((other) => other.reading!)
      const shared = Math.max(
        ...others.map((other) =>
          scopesOf(other).findLastIndex((scope, at) => scope === scopes[at]),
        ),
      )
      if (others.some((other) => shapeOf(other) === shapeOf(reading))) return false
      // It stands in another item of its list, or in another document of its type.
      if (shared >= 0) return isListAt(reading, shared)
      if (others.every(({ node }) => node!.type === reading.node?.type)) return true
      break
    }
    return Boolean(spot.branch.element.closest(FURNITURE))
  }

  /** The neighbours of a spot, if it stands in a row that otherwise shows another item of its list. */
  function hostsOf(spot: Spot, index: number): Reading[] {
    const { reading } = spot.chosen!.entry
    const scopes = scopesOf(reading)
    for (const { branch, level, known } of circlesOf(spot, index)) {
      if (level > WEAK_LEVELS) break
      if (!known.length || !isRow(branch)) continue
      const hosts = known.map((other) => other.reading!)
      const theirs = scopesOf(hosts[0]!)
      const list = theirs.findLastIndex((scope, at) => scope === scopes[at])
      const isList = list >= 0 && isListAt(reading, list)
      const isOneItem = hosts.every((host) => scopesOf(host)[list + 1] === theirs[list + 1])
      return isList && isOneItem && !RICH_TEXT.test(scopes[list]!) ? hosts : []
    }
    return []
  }

  /** Where a row mixes two items, the field that more rows show is the one to believe. */
  function* findStrays(): Generator<undefined, Spot[]> {
    const shown = new Map<string, Set<Reading>>()
    for (const { reading } of spots) {
      if (!reading) continue
      const shape = shapeOf(reading)
      shown.set(shape, (shown.get(shape) ?? new Set<Reading>()).add(reading))
      yield
    }
    const strays = []
    for (const [index, spot] of spots.entries()) {
      if (!spot.chosen || spot.kept) continue
      const own = shown.get(shapeOf(spot.reading!))!
      const others = hostsOf(spot, index).map((host) => shown.get(shapeOf(host))!)
      if (!others.includes(own) && others.some(({ size }) => size >= own.size)) strays.push(spot)
      yield
    }
    return strays
  }

  function doubt(spot: Spot) {
    choose(spot, undefined)
    spot.doubtful = true
  }

  function choose(spot: Spot, candidate: Candidate | undefined) {
    spot.chosen = candidate
    spot.reading = candidate?.entry.reading
  }

  const counts = new Map<Candidate[], number>()
  for (const spot of spots) {
    spot.doubtful ||= spot.candidates[0]?.contested
    const { candidates, reading, doubtful } = spot
    if (!isAttribute(spot)) counts.set(candidates, (counts.get(candidates) ?? 0) + 1)
    if (!reading && !doubtful && candidates.length === 1 && !candidates[0]!.weak)
      choose(spot, candidates[0])
    yield
  }

  const suspects = []
  for (const [index, spot] of spots.entries()) {
    const isRepeated = spot.chosen && spot.short && !spot.kept && counts.get(spot.candidates)! > 1
    if (isRepeated && mayBeTemplate(spot, index)) suspects.push(spot)
    yield
  }
  suspects.forEach(doubt)
  for (const spot of yield* findStrays()) doubt(spot)

  // What one round settles is a neighbour in the next.
  for (let round = 0, settled = true; settled && round < 3; round++) {
    settled = false
    for (const [index, spot] of spots.entries()) {
      if (spot.reading || spot.doubtful || !spot.candidates.length) continue
      choose(spot, nextInParagraph(spot, index) ?? askNeighbours(spot, index))
      settled ||= Boolean(spot.chosen)
      yield
    }
  }
}
