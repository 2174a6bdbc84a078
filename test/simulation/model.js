// What the simulated CMS does to a document. It shares no code with Inkpath, so that a fault in
// `applyPatches` or in the merging of text shows as a difference.

const wordsOf = (text) => (text ?? '').split(' ').filter(Boolean)

function indexOf(items, item) {
  const [name, key] = typeof item === 'object' ? Object.entries(item)[0] : []
  if (name) return items.findIndex((other) => other?.[name] === key)
  return item < 0 ? items.length + item : item
}

function existing(items, item) {
  const index = Array.isArray(items) ? indexOf(items, item) : -1
  if (index < 0 || index >= items.length) throw new Error('There is no such item.')
  return index
}

/** Editors type words that occur once, so a word tells where it belongs. */
function mergeWords(present, from, to) {
  if ((present ?? '') === from) return to
  const [before, after] = [wordsOf(from), wordsOf(to)]
  const words = wordsOf(present).filter((word) => after.includes(word) || !before.includes(word))
  after.forEach((word, index) => {
    if (before.includes(word) || words.includes(word)) return
    const left = after.slice(0, index).findLast((other) => words.includes(other))
    words.splice(words.indexOf(left) + 1, 0, word)
  })
  return words.join(' ')
}

function place(items, added, position, reference) {
  const isEnd = !items.length && (reference === 0 || reference === -1)
  const index = isEnd ? 0 : existing(items, reference) + Number(position === 'after')
  return items.toSpliced(index, 0, ...added)
}

/** Each gives the new value. `undefined` drops it. */
const operations = {
  set: (_, { value }) => value,
  unset: () => undefined,
  inc: (count, { amount }) => count + amount,
  dec: (count, { amount }) => count - amount,
  editText: (text, { from, value }) => mergeWords(text, from, value),
  insert: (items, op) => place(items, op.items, op.position, op.referenceItem),
  remove: (items, { referenceItem }) => items.toSpliced(existing(items, referenceItem), 1),
  move(items, { item, position, referenceItem }) {
    const [from, to] = [existing(items, item), existing(items, referenceItem)]
    if (from === to) return items
    return place(items.toSpliced(from, 1), [items[from]], position, to - Number(to > from))
  },
}

function patch(value, [step, ...rest], op) {
  if (step === undefined) return operations[op.type](value, op)
  if (typeof step === 'string') {
    if (!value) throw new Error('There is no such object.')
    const { [step]: child, ...others } = value
    const next = patch(child, rest, op)
    return next === undefined ? others : { ...value, [step]: next }
  }
  if (op.type === 'unset' && !value?.[indexOf(value, step)]) return value
  const index = existing(value, step)
  const next = patch(value[index], rest, op)
  return next === undefined ? value.toSpliced(index, 1) : value.with(index, next)
}

/** Throws a `TypeError` for what the model does not know, and an `Error` to refuse. */
export function applyToModel(document, patches) {
  return patches.reduce((value, { path, op }) => {
    if (!operations[op.type]) throw new TypeError(`The model has no "${op.type}".`)
    return patch(value, path, op)
  }, document)
}

/** As a CMS does on saving: text is trimmed, and a new row gets an id. */
export function tidy(document, newId) {
  const { title, prose, rows } = document
  return {
    ...document,
    title: title.trim(),
    prose: prose.trim(),
    rows: rows.map((row) => ({ ...row, label: row.label.trim(), id: row.id ?? newId() })),
  }
}
