import type { RichTextFeature } from '@inkpath/studio-bridge'
import {
  Schema,
  type MarkSpec,
  type NodeSpec,
  type ParseRule,
  type TagParseRule,
} from 'prosemirror-model'
import { HEADINGS } from '../formats/format.js'
import { isSafeLink } from './links.js'

const optional = (...names: string[]) =>
  Object.fromEntries([...names, 'source', 'look'].map((name) => [name, { default: null }]))

/**
 * ProseMirror's schema for the formats' tree. It holds every type, because a field may already
 * have what an editor may not add. Only the allowed ones are read from pasted HTML.
 */
export function createSchema(nests: boolean, features: readonly RichTextFeature[]) {
  const pasted = <Rule extends ParseRule>(feature: RichTextFeature, ...rules: Rule[]) =>
    features.includes(feature) ? rules : []
  const block = (spec: NodeSpec, ...attrs: string[]): NodeSpec => ({
    group: 'block',
    attrs: optional('key', ...attrs),
    ...spec,
  })
  const list = (feature: RichTextFeature, tag: string) =>
    block({
      group: 'block list',
      content: 'item+',
      parseDOM: pasted(feature, { tag }),
      toDOM: () => [tag, 0],
    })
  const style = (feature: RichTextFeature, tag: string, ...rules: ParseRule[]): MarkSpec => ({
    attrs: optional(),
    parseDOM: pasted<ParseRule>(feature, { tag }, ...rules),
    toDOM: () => [tag, 0],
  })

  // A heading of a level that is not allowed becomes the nearest one that is.
  const levels = HEADINGS.flatMap((name, index) => (features.includes(name) ? index + 1 : []))
  const headings = HEADINGS.flatMap((tag, index): TagParseRule[] =>
    levels.length
      ? [{ tag, attrs: { level: levels.find((level) => level > index) ?? levels.at(-1) } }]
      : [],
  )
  const lists = [features.includes('bulletList') && 'ul', features.includes('numberedList') && 'ol']
  const quotes = nests
    ? [{ tag: 'blockquote' }]
    : [
        { tag: 'blockquote > p', priority: 60 },
        {
          tag: 'blockquote',
          getAttrs: (element: HTMLElement) => !element.querySelector('p') && null,
        },
      ]

  return new Schema({
    nodes: {
      doc: { content: 'block+' },
      paragraph: block(
        { content: 'inline*', parseDOM: [{ tag: 'p' }], toDOM: () => ['p', 0] },
        'variant',
      ),
      heading: block(
        {
          content: 'inline*',
          defining: true,
          parseDOM: headings,
          toDOM: ({ attrs }) => [`h${attrs.level}`, 0],
        },
        'level',
      ),
      quote: block({
        content: nests ? 'block+' : 'inline*',
        defining: true,
        parseDOM: pasted<TagParseRule>('quote', ...quotes),
        toDOM: () => ['blockquote', 0],
      }),
      bulletList: list('bulletList', 'ul'),
      numberedList: list('numberedList', 'ol'),
      item: {
        attrs: optional('key'),
        content: nests ? 'paragraph block*' : 'paragraph list*',
        defining: true,
        parseDOM: lists.flatMap((tag) => (tag ? { tag: `${tag} > li` } : [])),
        toDOM: () => ['li', 0],
      },
      object: block({ atom: true, toDOM: () => ['div'] }, 'variant'),
      text: { group: 'inline' },
      // Called `embed`, because `inline` is the name of its group.
      embed: {
        group: 'inline',
        inline: true,
        atom: true,
        attrs: optional('variant'),
        toDOM: () => ['span'],
      },
      break: {
        group: 'inline',
        inline: true,
        selectable: false,
        linebreakReplacement: true,
        attrs: optional(),
        leafText: () => '\n',
        parseDOM: [{ tag: 'br' }],
        toDOM: () => ['br'],
      },
    },
    marks: {
      link: {
        attrs: optional('href'),
        inclusive: false,
        parseDOM: pasted('link', {
          tag: 'a[href]',
          getAttrs(element: HTMLElement) {
            const href = element.getAttribute('href')!
            return isSafeLink(href) && { href }
          },
        }),
        toDOM: ({ attrs: { href } }) => ['a', isSafeLink(href) ? { href } : {}, 0],
      },
      other: {
        attrs: optional('variant'),
        excludes: '',
        inclusive: false,
        toDOM: () => ['span', 0],
      },
      bold: style(
        'bold',
        'strong',
        // Google Docs wraps all that it copies in a <b> that is not bold.
        {
          tag: 'b',
          getAttrs: (element: HTMLElement) => element.style.fontWeight !== 'normal' && null,
        },
        {
          style: 'font-weight',
          getAttrs: (weight: string) => /^(bold|[6-9]00)/.test(weight) && null,
        },
      ),
      italic: style('italic', 'em', { tag: 'i' }, { style: 'font-style=italic' }),
      underline: style('underline', 'u'),
      strike: style('strike', 's', { tag: 'del' }),
      code: style('code', 'code'),
      // Holds a run's `source`, so that its key and its unknown properties stay with its text.
      run: { attrs: optional(), toDOM: () => ['span', 0] },
    },
  })
}
