import { enableVisualEditing } from '@inkpath/overlay'
import { encodeDocument } from '@inkpath/stega-encoder'

const post = encodeDocument({ title: 'Hello' }, { origin: 'example.com', id: 'post-1' })
const heading = document.body.appendChild(document.createElement('h1'))
heading.textContent = post.title

window.addEventListener('edit:open', (event) => {
  document.title = `${event.detail.node?.id}/${event.detail.node?.path}`
})
enableVisualEditing()

// @ts-expect-error -- the types are really there: were they `any`, this would pass
void post.missing
