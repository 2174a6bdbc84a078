import { isDeepStrictEqual } from 'node:util'

/** The pages that the editor visits. Each edits one document, whose text fields it shows there. */
export const PAGES = [
  { path: '/', id: 'home', others: ['salt'], fields: { title: 'h1', intro: '.page-header p' } },
  { path: '/about', id: 'about', fields: { title: 'h1', intro: '.page-header p' } },
  // Plain HTML, whose refresh replaces every node.
  { path: '/letter', id: 'letter', fields: { title: 'h1', intro: '.page-header p' } },
  {
    path: '/stories/salt',
    id: 'salt',
    isStory: true,
    fields: { title: 'h1', summary: '.page-header > p' },
  },
  // Live queries.
  { path: '/stories', id: 'salt', fields: { title: '.card:nth-child(3) h3' } },
]

const IDS = [...new Set(PAGES.map(({ id }) => id))]

/** A paragraph as its words. A bold one begins with `*`. */
const wordsOf = ({ children }) =>
  children
    .map(({ text, marks }) => (marks.includes('strong') ? text.replace(/\S+/g, '*$&') : text))
    .join('')
    .split(' ')

/** What the editor meant the documents to become. It knows nothing of patches, stores or saving. */
export class Intentions {
  steps = { undo: [], redo: [] }

  /** The keys of the sections that were there at the start. New items' keys are random. */
  #keys

  static async from(load) {
    const meant = new Intentions()
    const documents = await Promise.all(IDS.map(load))
    meant.#keys = documents.flatMap(({ sections = [] }) => sections.map(({ _key }) => _key))
    meant.drafts = await meant.read(load)
    meant.published = structuredClone(meant.drafts)
    return meant
  }

  /** The documents in the form that the model has them in. */
  async read(load) {
    const simplify = (name, value) => {
      if (name === '_key' && !this.#keys.includes(value)) return undefined
      return name === 'body' ? value.map(wordsOf) : value
    }
    const entries = await Promise.all(IDS.map(async (id) => [id, await load(id)]))
    return JSON.parse(JSON.stringify(Object.fromEntries(entries), simplify))
  }

  append(id, field, word) {
    const draft = this.drafts[id]
    this.#do({
      redo: () => (draft[field] += ` ${word}`),
      undo: () => (draft[field] = draft[field].replace(` ${word}`, '')),
    })
  }

  /** Adds a word to the end of the rich text. */
  write(id, word, isParagraph) {
    const { body } = this.drafts[id]
    this.#do({
      redo: () => (isParagraph ? body.push([word]) : body.at(-1).push(word)),
      undo: () => (isParagraph ? body : body.at(-1)).pop(),
    })
  }

  replacePicture(id, src, word) {
    const draft = this.drafts[id]
    const { image } = draft
    this.#do({
      redo: () => (draft.image = { src, alt: `${image.alt} ${word}` }),
      undo: () => (draft.image = image),
    })
  }

  move(id, from, to) {
    const { sections } = this.drafts[id]
    const move = (a, b) => sections.splice(b, 0, ...sections.splice(a, 1))
    this.#do({ redo: () => move(from, to), undo: () => move(to, from) })
  }

  splice(id, index, count, ...added) {
    const { sections } = this.drafts[id]
    const removed = sections.slice(index, index + count)
    this.#do({
      redo: () => sections.splice(index, count, ...added),
      undo: () => sections.splice(index, added.length, ...removed),
    })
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
    return ids.filter((id) => !isDeepStrictEqual(this.drafts[id], this.published[id]))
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
