// Matching finds the fields of a page that has no marks. Its sources say which values there are
// (`catalog`), a walk lists where the page could show them (`find-spots`), neighbours settle equal
// texts (`tell-apart`), and the index is given the result (`matched-fields`).

import { pathOf } from '@inkpath/stega-encoder/internal'
import type { Markup } from '@inkpath/studio-bridge'
import type { PageState } from '@inkpath/studio-bridge/internal'
import { lineageOf } from '../composed-tree.js'
import type { Found } from '../field-table.js'
import type { Field } from '../field.js'
import type { PageIndex } from '../page-index.js'
import { append, Catalog, scopesOf, type Candidate, type Entry } from './catalog.js'
import { findSpots, type Spot } from './find-spots.js'
import { followEdits, type Edits } from './follow-edits.js'
import { readBatch, type Batch } from './gather-sources.js'
import { localeForms } from './locale-forms.js'
import { MatchedFields } from './matched-fields.js'
import { createPasses } from './passes.js'
import { tellApart } from './tell-apart.js'
import { keyOf } from './text-keys.js'

const SOURCES_SCRIPT = 'script[data-edit-sources]'

/** How far above a changed element the whole of a text may begin: letters in words in lines. */
const TEXT_LEVELS = 4

export type Matching = ReturnType<typeof matchPage>

/** `given` are the sources that did not come in a script. Call `rematch` when they change. */
export function matchPage(
  page: PageIndex,
  markup: Markup,
  given: () => unknown[],
  signal: AbortSignal,
) {
  const fields = new MatchedFields()
  const scripts = new Set<Element>(document.querySelectorAll(SOURCES_SCRIPT))
  /** What the editor chose for a text, and the field that stood before it then. */
  const choices = new WeakMap<Node, { key: string; witness: string | undefined }>()
  const witnesses = new WeakMap<Node, string | undefined>()
  const walked = new WeakSet<Element>()
  let batches = new Map<unknown, Batch>()
  let entries = new Map<string, Entry>()
  let catalog: Catalog | undefined
  /** The first texts within each document, object and list. Made when a choice is offered. */
  let firstTexts: Map<string, Entry[]> | undefined
  let edits: Edits | undefined
  const passes = createPasses(page, pass, signal)
  let pageChanged = false
  /** The index is reading an element because a pass asked it to. */
  let isOwnVisit = false

  const isMatched = ({ info }: Field) => fields.infos.has(info)
  const markedAt = (element: Element) =>
    page.known.get(element)?.filter((field) => !isMatched(field)) ?? []
  const anchorOf = (spot: Spot) => spot.holder ?? spot.branch.element

  function* updateCatalog() {
    for (const script of scripts) if (!script.isConnected) scripts.delete(script)
    const texts = [...scripts].map((script) => script.textContent).filter((text) => text.trim())
    const next = new Map<unknown, Batch>()
    for (const source of [...given(), ...texts]) {
      next.set(
        source,
        next.get(source) ?? batches.get(source) ?? (yield* readBatch(source, markup)),
      )
    }
    const areSame =
      next.size === batches.size && [...next.keys()].every((source) => batches.has(source))
    batches = next
    const edited = edits && (yield* edits.update([...batches.values()]))
    if (catalog && areSame && !edited) return false

    // Two sources may name one field, which is then one candidate with both values.
    const merged = new Map<string, Entry>()
    for (const batch of batches.values()) {
      for (const entry of batch.entries) {
        yield
        const twin = merged.get(entry.key)
        merged.set(entry.key, twin ? { ...twin, values: [...twin.values, ...entry.values] } : entry)
      }
    }
    const built = new Catalog(localeForms(document.documentElement.lang))
    for (const entry of merged.values()) yield void built.add(entry)
    catalog = built
    entries = merged
    firstTexts = undefined
    return true
  }

  /** While live text shows typing, the text stays its field's, whatever it comes to look like. */
  function keptAt(holder: Node) {
    const spots = fields.overwritten(holder)
    if (!spots) return undefined
    const text = keyOf(holder.nodeValue!)
    const kept = spots.map(({ branch, reading, chosen, ...spot }) => {
      const entry = chosen && entries.get(chosen.entry.key)
      if (!entry) return chosen ? undefined : spot
      const { node } = entry.reading
      const values = [...entry.values, ...(entry.versions ?? []), node && edits?.latest(node)]
      const isShown = values.some(
        (value) => value !== undefined && text.includes(keyOf(`${value}`)),
      )
      const candidate = { ...chosen, entry }
      return isShown
        ? { ...spot, chosen: candidate, reading: entry.reading, kept: true }
        : undefined
    })
    return kept.every((spot) => spot !== undefined) ? kept : undefined
  }

  /** A framework may reuse a node for another item. The field before it has then changed too. */
  function applyChoices(spots: Spot[]) {
    let witness: string | undefined
    for (const spot of spots) {
      if (spot.reading) {
        witness = JSON.stringify(
          spot.reading.node && [spot.reading.node.id, pathOf(spot.reading.node)],
        )
        continue
      }
      witnesses.set(anchorOf(spot), witness)
      const choice = choices.get(anchorOf(spot))
      if (!choice || choice.witness !== witness) continue
      spot.chosen = spot.candidates.find(({ entry }) => entry.key === choice.key)
      spot.reading = spot.chosen?.entry.reading
    }
  }

  function* pass(): Generator<undefined> {
    const mustWalk = pageChanged
    pageChanged = false
    const catalogChanged = yield* updateCatalog()
    if (!catalogChanged && !mustWalk) return
    const note = (element: Element) => (walked.add(element), markedAt(element))
    const survey = { catalog: catalog!, markedAt: note, keptAt }
    const spots = entries.size ? yield* findSpots(document.documentElement, survey) : []
    yield* tellApart(spots)
    applyChoices(spots)
    page.revisit(asOwnVisits(yield* fields.replaceWith(spots)))
  }

  function* asOwnVisits(elements: Element[]) {
    for (const element of elements) {
      isOwnVisit = true
      yield element
      isOwnVisit = false
    }
  }

  function rematch(becauseOfPage = true) {
    pageChanged ||= becauseOfPage
    passes.request()
  }

  /** Whether a change here can change a match. A clock that ticks must not cost a pass each time. */
  function matters(element: Element): boolean {
    if (!catalog || !walked.has(element) || element.localName === 'img') return true
    if (page.known.has(element)) return true
    return lineageOf(element)
      .slice(0, TEXT_LEVELS)
      .some((around) => {
        if (fields.byElement.has(around)) return true
        if (around === element) {
          const texts = [...element.childNodes, ...element.attributes].map((node) => node.nodeValue)
          if (texts.some((text) => text && catalog!.mayShow(text))) return true
        }
        return around.childElementCount < 100 && catalog!.hasKey(around.textContent)
      })
  }

  /** Another text of the item or document that a field is in. */
  function textBeside(entry: Entry): string | undefined {
    if (!firstTexts) {
      firstTexts = new Map()
      for (const other of entries.values()) {
        for (const scope of other.plain ? [] : scopesOf(other.reading)) {
          if ((firstTexts.get(scope)?.length ?? 0) < 3) append(firstTexts, scope, other)
        }
      }
    }
    const near = scopesOf(entry.reading).flatMap(
      (scope) => firstTexts!.get(scope)?.find(({ value }) => value !== entry.value) ?? [],
    )
    return near.at(-1)?.value.toString()
  }

  page.readAll()
  rematch()

  return {
    rematch,
    finish: passes.finish,
    textBeside,
    entries: () => entries.values(),
    /** Those that were given whole. */
    documents: () => [...batches.values()].flatMap(({ documents }) => documents?.given ?? []),
    doubtOf: ({ info }: Field) => fields.doubts.get(info),
    choose(spot: Spot, { entry }: Candidate) {
      choices.set(anchorOf(spot), { key: entry.key, witness: witnesses.get(anchorOf(spot)) })
      rematch()
    },
    /** The index does not visit what has left the page. */
    noticeRemovals() {
      for (const script of scripts) if (!script.isConnected && scripts.delete(script)) rematch()
    },
    follow(state: PageState, isAlone: boolean) {
      edits ??= followEdits(state, markup, () => rematch(false), isAlone)
      rematch(false)
    },
    /** Adds an element's matches to what its marks and attributes say. */
    amend(element: Element, found: Found[]): Found[] {
      const isOwn = isOwnVisit
      isOwnVisit = false
      if (element.matches(SOURCES_SCRIPT)) {
        scripts.add(element)
        rematch(false)
      } else if (!isOwn && !pageChanged && entries.size && matters(element)) rematch()
      const matched = fields.byElement.get(element)
      if (!matched) return found
      // A text that the site has rewritten keeps its field until the pass that is now due decides.
      const current = matched.flatMap(({ reading, part }) => {
        if (!part) return [{ reading }]
        const { holder, shown } = part.value
        if (found.some((one) => one.part?.value.holder === holder)) return []
        const isThere = ((holder as Attr).ownerElement ?? holder).isConnected
        if (isThere && holder.nodeValue === shown) return [{ reading, part }]
        return element.textContent.trim() ? [{ reading }] : []
      })
      return [...found, ...current]
    },
  }
}
