// Matching is measured against marks. A page is read with its marks, which is the truth. Then the
// marks are wiped from it, it is given sources, and each field that it had is looked for again.

/** Runs in a page that has `createVisualEditing`. Gives the counts, and what was not found. */
export async function compareWithMarks({ sources, adapter: name }) {
  const settle = () => new Promise((resolve) => setTimeout(resolve, 300))
  const address = ({ node, info }) => (node ? `${node.id} ${node.path}` : info.href)
  const { createVisualEditing, stegaClean, adapters } = window
  const adapter = adapters[name]?.({ origin: location.origin, locale: 'en-US' })
  // A target would join several fields into one, and hide them from the count.
  for (const element of document.querySelectorAll('[data-edit-target]')) {
    element.removeAttribute('data-edit-target')
  }

  let controller = createVisualEditing({ adapter })
  void controller.editables
  await settle()
  const truth = controller.editables.map((field) => ({
    element: field.element,
    address: address(field),
    isMarked: field.parts.length > 0,
  }))
  controller.destroy()

  const nodes = document.createTreeWalker(document.body)
  while (nodes.nextNode()) {
    const node = nodes.currentNode
    for (const holder of node.attributes ?? [node]) {
      const clean = stegaClean(holder.nodeValue)
      if (clean !== holder.nodeValue) holder.nodeValue = clean
    }
  }

  controller = createVisualEditing({ adapter, sources })
  const before = truth.filter(({ isMarked }) => !isMarked).length
  for (let tries = 0; tries < 30 && controller.editables.length <= before; tries++) await settle()
  await settle()
  const matched = controller.editables
  const result = { fields: 0, found: 0, asked: [], missed: [], wrong: [], further: [] }
  const unfound = []
  const describe = (element, name) => `${name}: ${element.textContent.slice(0, 50) || element.alt}`
  // A mark sits at the end of its text, which may be in an element within the matched one.
  const isAt = (field, one) =>
    field.element === one.element || (!field.parts.length && field.element.contains(one.element))

  for (const one of truth.filter(({ isMarked }) => isMarked)) {
    const here = matched.filter((field) => isAt(field, one))
    const name = describe(one.element, one.address)
    result.fields++
    if (here.some((field) => address(field) === one.address)) result.found++
    else {
      unfound.push(one)
      result[here.some((field) => !address(field)) ? 'asked' : 'missed'].push(name)
    }
  }
  // A match that no mark vouches for is wrong if it stands in a marked field's place.
  for (const field of matched.filter(address)) {
    const here = unfound.filter((one) => isAt(field, one))
    if (truth.some((one) => isAt(field, one) && one.address === address(field))) continue
    result[here.length ? 'wrong' : 'further'].push(describe(field.element, address(field)))
  }
  controller.destroy()
  return result
}

/** Prints the counts. With `INKPATH_DETAILS` set, it names the fields too. */
export function report(name, result) {
  const counts = Object.entries(result).map(([key, value]) => `${value.length ?? value} ${key}`)
  console.log(`${name}: ${counts.join(', ')}`, process.env.INKPATH_DETAILS ? result : '')
}

export const TRUTH_SCRIPT = `
  import { createVisualEditing } from '@inkpath/overlay'
  import { stegaClean } from '@inkpath/stega-encoder'
  import { contentful } from '@inkpath/studio-bridge/contentful'
  import { sanity } from '@inkpath/studio-bridge/sanity'
  import { strapi } from '@inkpath/studio-bridge/strapi'
  Object.assign(window, { createVisualEditing, stegaClean, adapters: { contentful, sanity, strapi } })
`
