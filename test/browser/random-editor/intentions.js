/** The pages that the editor visits. Each edits one document, whose text fields it shows there. */
export const PAGES = [
  { path: '/', id: 'home', others: ['salt'], fields: { title: 'h1', intro: '.page-header p' } },
  { path: '/about', id: 'about', fields: { title: 'h1', intro: '.page-header p' } },
  // Plain HTML, whose refresh replaces every node.
  { path: '/letter', id: 'letter', fields: { title: 'h1', intro: '.page-header p' } },
  { path: '/stories/salt', id: 'salt', fields: { title: 'h1', summary: '.page-header > p' } },
  // Live queries.
  { path: '/stories', id: 'salt', fields: { title: '.card:nth-child(3) h3' } },
]

export const IDS = [...new Set(PAGES.map(({ id }) => id))]

/** What the editor meant the documents to become. It knows nothing of patches, stores or saving. */
export class Intentions {
  steps = { undo: [], redo: [] }

  constructor(documents) {
    this.drafts = structuredClone(documents)
    this.published = structuredClone(documents)
  }

  append(id, field, word) {
    const draft = this.drafts[id]
    this.#do({
      redo: () => (draft[field] += ` ${word}`),
      undo: () => (draft[field] = draft[field].replace(` ${word}`, '')),
    })
  }

  /** Swaps a section with the next. */
  moveDown(id, index) {
    const { sections } = this.drafts[id]
    const swap = () => sections.splice(index, 2, sections[index + 1], sections[index])
    this.#do({ redo: swap, undo: swap })
  }

  /** A colleague's change is no step of the editor's. */
  prepend(id, field, word) {
    this.drafts[id][field] = `${word} ${this.drafts[id][field]}`
  }

  travel(direction) {
    const step = this.steps[direction].pop()
    step[direction]()
    this.steps[direction === 'undo' ? 'redo' : 'undo'].push(step)
  }

  forget(...directions) {
    for (const direction of directions) this.steps[direction] = []
  }

  unpublished(ids) {
    return ids.filter(
      (id) => JSON.stringify(this.drafts[id]) !== JSON.stringify(this.published[id]),
    )
  }

  publish(ids) {
    for (const id of ids) this.published[id] = structuredClone(this.drafts[id])
  }

  #do(step) {
    step.redo()
    this.steps.undo.push(step)
    this.steps.redo = []
  }
}
