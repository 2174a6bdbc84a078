import {
  Clean,
  useDocuments,
  useIsInStudio,
  useLiveQuery,
  useSharedState,
  VisualEditing,
} from '@inkpath/react'
import { editAttributes, stegaClean } from '@inkpath/stega-encoder'
import { memo, StrictMode, useEffect, useState } from 'react'
import { pluginSets, Theme } from './plugin-sets.jsx'
import { BlockOrder } from './ported-plugins.tsx'

/** What tests read and call. */
export const probe = { renders: [], refreshes: [] }

const edit = (id, path) => editAttributes({ origin: 'cms.test', data: { id, type: 'post', path } })

const Post = memo(function Post({ post: { _id, title, tone, rating, blocks } }) {
  useEffect(() => void probe.renders.push(_id))
  return (
    <article id={_id} className={tone}>
      <header data-edit-target="">
        <h2>{title}</h2>
      </header>
      <p className="shout">{stegaClean(title).toUpperCase()}</p>
      <p className="rating" {...edit(_id, 'rating')}>
        {rating}
      </p>
      {blocks.map(({ _key, text }) => (
        <section key={_key} {...edit(_id, `blocks[_key=="${_key}"]`)}>
          <span>{text}</span>
        </section>
      ))}
    </article>
  )
})

const posts = (data) => data.map((post) => <Post key={post._id} post={post} />)

function LivePosts({ initial, params }) {
  const result = useLiveQuery('posts', { ...params }, { initial })
  useEffect(() => void (probe.isInitial = result === initial))
  return (
    <>
      <p id="query">{result.error ?? result.perspective ?? 'initial'}</p>
      {posts(result.data)}
    </>
  )
}

function Hooks({ post }) {
  const documents = useDocuments()
  const shared = useSharedState('palette')
  useEffect(() => void (probe.documents = documents), [documents])
  useEffect(() => void probe.renders.push('palette'), [shared])
  return (
    <aside>
      <p id="in-studio">{String(useIsInStudio())}</p>
      <p id="shared">{JSON.stringify(shared)}</p>
      <p id="stored">{documents.getDocument(post._id).get('title')}</p>
      <BlockOrder post={post} />
      <Clean id="clean" as="h3" value={post.title} />
    </aside>
  )
}

function Page(first) {
  const [props, setProps] = useState(first)
  const { initial, live, hooks, params, plugins = 'none', label, mounted = true, options } = props
  useEffect(() => void (probe.set = (changes) => setProps((last) => ({ ...last, ...changes }))), [])
  const refresh = (update) => void probe.refreshes.push({ ...update, label })
  return (
    <>
      {live ? <LivePosts initial={initial} params={params} /> : posts(initial.data)}
      {hooks && <Hooks post={initial.data[0]} />}
      <footer data-label={label}>The end</footer>
      <input aria-label="Search" />
      <Theme.Provider value="the app's theme">
        {mounted && (
          <VisualEditing
            allowedOrigins={[props.studio]}
            refresh={props.reloads ? undefined : refresh}
            resolveHref={() => label}
            {...pluginSets[plugins](label)}
            {...options}
          />
        )}
      </Theme.Provider>
    </>
  )
}

export const Site = (props) => (
  <StrictMode>
    <Page {...props} />
  </StrictMode>
)
