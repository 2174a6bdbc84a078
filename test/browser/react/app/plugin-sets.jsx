import { defineOverlayPlugin, useDocuments } from '@inkpath/react'
import { createContext, lazy, useContext, useState } from 'react'
import { Append, components, count, Rating } from './ported-plugins.tsx'

export const Theme = createContext('no theme')

const hud = (name, component, guard) => ({ type: 'hud', name, component, guard })

function fail(message) {
  throw new Error(message)
}

const Inspect = defineOverlayPlugin(() =>
  hud('inspect', function Inspect({ document, element, targetElement, parent, ...rest }) {
    const { field, focused, node, type } = rest
    window.seen = {
      document: document.name,
      elements: [element.localName, targetElement.localName],
      field: [field.type, field.name, field.value.type],
      parent: [parent.type, parent.name],
      focused,
      node,
      type,
    }
    return <span>{useContext(Theme)}</span>
  }),
)

const Note = defineOverlayPlugin(({ label }) => hud('note', () => <input aria-label={label} />))

function Careless({ node }) {
  const document = useDocuments().getDocument(node.id)
  return <button onClick={() => document.patch(() => fail('no patch'))}>Careless</button>
}

const Undefinable = defineOverlayPlugin(function undefinable() {
  return typeof window === 'undefined' ? hud('on the server') : fail('no definition')
})
const Pending = lazy(() => new Promise(() => {}))

function Remembered(first) {
  return <output>{useState(first)[0]}</output>
}

// Each pair has one source text, and is two components.
const wrap = (first) => () => Remembered(first)
const lookalikes = {
  bound: { A: Remembered.bind(null, 'A'), B: Remembered.bind(null, 'B') },
  wrapped: { A: wrap('A'), B: wrap('B') },
}
const Lookalike = defineOverlayPlugin(({ kind, label }) => hud(kind, lookalikes[kind][label]))

/** Props for `<VisualEditing>`, by name. They are made anew for each render, as inline ones are. */
export const pluginSets = {
  none: () => ({}),
  ported: () => ({ plugins: [Append(), count, Rating({ options: { debounce: 600_000 } })] }),
  twice: () => ({
    plugins: [
      Append({ options: { suffix: '?' }, guard: ({ node }) => node.id === 'tides' }),
      Append({ options: { suffix: '.' }, guard: () => true }),
      Inspect(),
    ],
  }),
  inspect: () => ({ plugins: [Inspect()] }),
  note: (label = 'Note') => ({ plugins: [Note({ options: { label } })] }),
  lookalikes: (label) => ({
    plugins: ['bound', 'wrapped'].map((kind) => Lookalike({ options: { kind, label } })),
    components: () => lookalikes.wrapped[label],
  }),
  resolver: () => ({ components }),
  broken: () => ({
    plugins: [
      hud('bad-render', () => fail('no render')),
      hud('bad-guard', Careless, () => fail('no guard')),
      hud('pending', Pending),
      hud('bad-patch', Careless),
      { type: 'panel', name: 'bad-type' },
      {
        type: 'exclusive',
        name: 'bad-view',
        icon: () => fail('no icon'),
        component: () => fail('no view'),
      },
      Append,
      Undefinable(),
      Append(),
    ],
    components: function badResolver() {
      fail('no components')
    },
  }),
}
