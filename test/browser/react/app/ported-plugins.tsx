// Written as for Sanity's visual editing, with its builders and its type names. Only the first
// import differs. A test type-checks this file.
import {
  defineOverlayComponent,
  defineOverlayComponents,
  defineOverlayPlugin,
  useDocuments,
  useOptimistic,
  useSharedState,
  type OverlayComponent,
  type OverlayComponentResolver,
  type OverlayPluginComponent,
  type OverlayPluginDefinition,
  type SchemaNode,
  type SchemaUnionNode,
} from '@inkpath/react'
import { at, createIfNotExists, inc, insert, patch, set } from '@sanity/mutate'
import { useState, type FunctionComponent } from 'react'

interface Post {
  _id: string
  title: string
  rating: number
  blocks: { _key: string; text: string }[]
}

export const Append = defineOverlayPlugin<{ suffix?: string }>(({ suffix = '!' }) => ({
  type: 'hud',
  name: 'append',
  guard: ({ type }) => type === 'string',
  component: function AppendButton({ node }) {
    const document = useDocuments().getDocument<Post>(node.id)
    const append = () =>
      document.patch(async ({ getSnapshot }) => {
        const snapshot = await getSnapshot()
        return [at(node.path, set(`${snapshot?.title}${suffix}`))]
      })
    return <button onClick={append}>Append {suffix}</button>
  },
}))

const Count: OverlayPluginComponent = ({ node }) => {
  const title: string | undefined = useDocuments().getDocument<Post>(node.id).get('title')
  return useSharedState<boolean>('hideCount') ? null : <span>{title?.length} characters</span>
}

export const count: OverlayPluginDefinition = { type: 'hud', name: 'count', component: Count }

export const Rating = defineOverlayPlugin<{ debounce: number }>(({ debounce }) => ({
  type: 'exclusive',
  name: 'rating',
  title: 'Rate it',
  icon: () => (
    <svg data-testid="star" viewBox="0 0 2 2" width="16" height="16">
      <circle cx="1" cy="1" r="1" />
    </svg>
  ),
  guard: (context) => context.document.name === 'post' && context.field?.name === 'rating',
  component: function Slider({ node, closeExclusiveView }) {
    const { getDocument, mutateDocument } = useDocuments()
    const document = getDocument<Post>(node.id)
    const [value, setValue] = useState(document.get('rating'))
    function bump() {
      const _id = `drafts.${node.id}`
      const mutations = [
        createIfNotExists({ _id, _type: 'post' }),
        patch(_id, at('rating', inc(10))),
      ]
      mutateDocument(node.id, mutations, { commit: true })
    }
    return (
      <>
        <input
          type="range"
          aria-label="Rating"
          value={value}
          onChange={({ target }) => {
            setValue(target.valueAsNumber)
            document.patch([at(node.path, set(target.valueAsNumber))], { commit: { debounce } })
          }}
        />
        <button onClick={() => document.commit()}>Save</button>
        <button onClick={bump}>Bump</button>
        <button onClick={closeExclusiveView}>Done</button>
      </>
    )
  },
}))

const InsertAfter: OverlayComponent<{ label: string }, SchemaUnionNode<SchemaNode>> = (props) => {
  const { PointerEvents, node, parent, label } = props
  const document = useDocuments().getDocument(node.id)
  const item = { _key: 'new', _type: 'note', text: 'Slack water' }
  return (
    <PointerEvents style={{ float: 'right' }}>
      <button
        onClick={() => document.patch([at('blocks', insert([item], 'after', { _key: 'a' }))])}
      >
        {label} one of {parent?.of.length}
      </button>
    </PointerEvents>
  )
}

const TypeBadge: OverlayComponent = ({ type }) => <i style={{ float: 'right' }}>{type} badge</i>

const resolver: OverlayComponentResolver = ({ parent, node, type }) => {
  if (parent?.type === 'union') {
    return [defineOverlayComponent(InsertAfter, { label: 'Insert' }), TypeBadge]
  }
  if (type === 'number') return TypeBadge
  if (node.id === 'winds') return <b style={{ float: 'right' }}>plain JSX</b>
  return undefined
}

export const components = defineOverlayComponents(resolver)

export const BlockOrder: FunctionComponent<{ post: Post }> = ({ post }) => {
  const blocks = useOptimistic<Post['blocks'], Post>(post.blocks, (state, action) =>
    action.id === post._id && action.type === 'mutate' ? action.document.blocks : state,
  )
  return <p id="order">{blocks.map(({ _key }) => _key).join()}</p>
}

/** Never called: each line must be refused by the compiler. */
export function misuses() {
  // @ts-expect-error -- a required option is missing
  Rating()
  // @ts-expect-error -- an option has the wrong type
  Append({ options: { suffix: 1 } })
  // @ts-expect-error -- a prop has the wrong type
  defineOverlayComponent(InsertAfter, { label: 1 })
  // @ts-expect-error -- there is no such type of plugin
  defineOverlayPlugin(() => ({ type: 'panel', name: 'panel' }))
}
