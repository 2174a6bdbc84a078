// HTML cannot carry what the editor does not understand. So a copy is also kept here, and the
// clipboard gets a token with its HTML: pasting that token brings back objects and annotations whole.
// All other HTML is parsed in an inert document, by the schema's rules.

import { stegaClean } from '@inkpath/stega-encoder'
import { DOMSerializer, Fragment, Slice, type Node, type Schema } from 'prosemirror-model'
import type { EditorProps } from 'prosemirror-view'
import type { RichTextFormat } from '../formats/format.js'
import { newTextKey } from '../random-keys.js'
import { createPasteParser } from './pasted-html.js'

let copied: { token: string; format: RichTextFormat; schema: Schema; slice: Slice } | undefined

/** The pasted blocks must not take the keys of those that they were copied from. */
function withoutKeys(fragment: Fragment, taken: Set<unknown>): Fragment {
  const free = (node: Node) => {
    if (node.isInline) return node
    const attrs = { ...node.attrs, key: taken.has(node.attrs.key) ? null : node.attrs.key }
    return node.type.create(attrs, withoutKeys(node.content, taken))
  }
  return Fragment.from(fragment.content.map(free))
}

export function clipboardProps(format: RichTextFormat, schema: Schema): EditorProps {
  const { nodes, marks } = DOMSerializer.fromSchema(schema)
  const { run, other, ...shownMarks } = marks
  let isOurs = false

  class TokenSerializer extends DOMSerializer {
    override serializeFragment(...given: Parameters<DOMSerializer['serializeFragment']>) {
      const html = super.serializeFragment(...given)
      if (copied && !given[2])
        html.firstElementChild?.setAttribute('data-inkpath-copy', copied.token)
      return html
    }
  }

  return {
    clipboardSerializer: new TokenSerializer(nodes, shownMarks),
    clipboardParser: createPasteParser(schema, Boolean(format.nests)),
    transformCopied(slice) {
      copied = { token: newTextKey(), format, schema, slice }
      return slice
    },
    transformPastedHTML(html) {
      isOurs = copied?.format === format && html.includes(copied.token)
      // With this attribute, HTML could name any node type and give it any attributes.
      return stegaClean(html).replace(/\sdata-pm-slice=/gi, ' data-slice=')
    },
    transformPastedText: (text) => stegaClean(text),
    transformPasted(parsed, view, asText) {
      const own = isOurs && !asText ? copied : undefined
      isOurs = false
      if (!own) return parsed
      // Looks are numbered for one editor.
      const json = JSON.stringify(own.slice.toJSON(), function (name, value) {
        return name === 'look' && 'source' in this && own.schema !== schema ? null : value
      })
      const { content, openStart, openEnd } = Slice.fromJSON(schema, JSON.parse(json))
      const taken = new Set()
      view.state.doc.descendants((node) => taken.add(node.attrs.key) && !node.isTextblock)
      return new Slice(withoutKeys(content, taken), openStart, openEnd)
    },
  }
}
