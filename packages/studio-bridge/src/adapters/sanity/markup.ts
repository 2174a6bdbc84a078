import { nodeOf, type EditInfo, type FieldNode } from '@inkpath/stega-encoder'
import { isRecord, parseJson } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '../../protocol/adapter.js'
import type { Data } from './channel.js'
import { readDragRules } from './drag-rules.js'
import { publishedId } from './versions.js'

const ORIGIN = 'sanity.io'
const INTENT = '/intent/edit/'

/** `nodeOf` checks what came from the page. */
export function sanityNode({ id, type, path }: Data): FieldNode | undefined {
  const node = nodeOf({ data: { id, type, path } } as EditInfo)
  return node && { ...node, id: publishedId(node.id) }
}

/** Reads `a=1;b=2`. Which values are percent-encoded depends on the writer. */
function readPairs(text: string): Record<string, string | undefined> {
  const query = text.replace(/[&+]/g, encodeURIComponent).replaceAll(';', '&')
  return Object.fromEntries(new URLSearchParams(query))
}

/** `rows:a1.tags:0` is `rows[_key=="a1"].tags[0]`. A range stands for its array. */
function expandPath(compact: string): string {
  return compact
    .replace(/:\d+,.*/, '')
    .replace(/:([\w-]+)/g, (_, item: string) =>
      /^(0|[1-9]\d{0,8})$/.test(item) ? `[${item}]` : `[_key=="${item}"]`,
    )
}

function readLink(info: EditInfo): Reading {
  const [route = '', query] = String(info.href).split('#')[0]!.split('?')
  const fields = {
    ...readPairs(route.split(INTENT)[1] ?? ''),
    ...Object.fromEntries(new URLSearchParams(query)),
  }
  return { info, node: sanityNode(fields) }
}

const isNamed = (name: unknown): name is string =>
  typeof name === 'string' && name !== '' && name !== 'default'

/** Adds the link that opens the field when the page is not in the Studio. */
function readFields(fields: Data): Reading | undefined {
  const node = sanityNode(fields)
  if (!node) return undefined
  const { baseUrl = '/', workspace, tool } = fields
  const studio = String(baseUrl).replace(/\/$/, '') + (isNamed(workspace) ? `/${workspace}` : '')
  const params = Object.entries({ mode: 'presentation', ...node, ...(isNamed(tool) && { tool }) })
    .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
    .join(';')
  return { info: { origin: ORIGIN, href: studio + INTENT + params }, node }
}

function readAttribute(value: string): Reading | undefined {
  if (!value.trimStart().startsWith('{')) {
    const { base, path, ...rest } = readPairs(value)
    return path ? readFields({ ...rest, baseUrl: base, path: expandPath(path) }) : undefined
  }
  const fields = parseJson(value)
  if (!isRecord(fields)) return undefined
  return readFields(fields) ?? (typeof fields.href === 'string' ? readLink(fields) : undefined)
}

export function sanityMarkup(): Markup {
  const attributes = ['data-sanity', 'data-sanity-edit-info']
  const readElement = (element: Element) =>
    attributes.map((name) => readAttribute(element.getAttribute(name) ?? '')).find(Boolean)
  return {
    readInfo(info) {
      // Default marks made from a source map may name the draft.
      const node = isRecord(info.data) && sanityNode(info.data)
      if (node) return { info, node }
      return info.origin === ORIGIN && info.href ? readLink(info) : undefined
    },
    attributes,
    readElement,
    readDragRules: (element) => readDragRules(element, (item) => readElement(item)?.node),
    targetAttributes: ['data-sanity-edit-group'],
  }
}
