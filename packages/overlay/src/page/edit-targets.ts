import { formatPath, type EditInfo, type FieldNode } from '@inkpath/stega-encoder'
import { isSameDocument, pathOf, sharedStart } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '@inkpath/studio-bridge'
import { TARGET_ATTRIBUTES } from './attributes.js'
import { closest, descendantsOf } from './composed-tree.js'
import { readingKey, type Field } from './field.js'

/** What these fields open together, or `undefined` if they have no document in common. */
function merge([first, ...others]: Field[]): Reading | undefined {
  if (!first || others.every(({ key }) => key === first.key)) return first
  const { node, info } = first
  if (!node) return undefined
  let segments = pathOf(node)
  for (const other of others) {
    if (!other.node || !isSameDocument(node, other.node)) return undefined
    segments = sharedStart(segments, pathOf(other.node))
  }
  const path = segments.length === pathOf(node).length ? node.path : formatPath(segments)
  const data = info.data as Partial<FieldNode> | undefined
  const merged: EditInfo = data?.path === node.path ? { ...info, data: { ...data, path } } : info
  return { info: merged, node: { ...node, path } }
}

/** Joins the fields beneath each `data-edit-target` into one editable. */
export function createEditTargets(markup: Markup, fieldsOf: (element: Element) => Field[]) {
  const targets = [...TARGET_ATTRIBUTES, ...(markup.targetAttributes ?? [])]
  const attributes = [...targets, ...(markup.boundaryAttributes ?? [])]
  const selector = attributes.map((name) => `[${name}]`).join()
  const groups = new WeakMap<Element, { version: number; group?: Field }>()

  function targetOf(element: Element): Element | undefined {
    const found = closest(element, selector)
    return targets.some((name) => found?.hasAttribute(name)) ? found : undefined
  }

  /** The editable of this element, if it is a target. `version` changes with the page's fields. */
  function groupAt(target: Element, version: number): Field | undefined {
    if (!target.hasAttributes()) return undefined
    const known = groups.get(target)
    if (known?.version === version) return known.group
    if (!target.matches(selector) || targetOf(target) !== target) return undefined
    const own = [...fieldsOf(target)]
    const all = [...own]
    for (const element of descendantsOf(target)) {
      for (const field of fieldsOf(element)) {
        const nearest = targetOf(element)
        if (nearest) all.push(field)
        if (nearest === target) own.push(field)
      }
    }
    const reading = merge(all) ?? merge(own)
    let group
    if (reading) {
      const { info, node } = reading
      const key = readingKey(reading)
      const element = (reading as Partial<Field>).element ?? target
      const kept = known?.group?.key === key && known.group
      group = Object.assign(kept || {}, {
        info,
        node,
        element,
        targetElement: target,
        key,
        parts: [],
      })
    }
    groups.set(target, { version, group })
    return group
  }

  return { attributes, targetOf, groupAt }
}
