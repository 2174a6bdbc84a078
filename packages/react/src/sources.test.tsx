import { renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { Sources } from './sources.js'

test('keeps any text inside its script', () => {
  const value = { documents: [{ id: 'a', value: { title: '</script><!-- <b> & "c"' } }] }
  const html = renderToString(<Sources value={value} />)
  const [, json] = /^<script type="application\/json" data-edit-sources="">([^<]*)<\/script>$/.exec(
    html,
  )
  expect(JSON.parse(json)).toEqual(value)
})

test('renders nothing without sources', () => {
  expect(renderToString(<Sources value={undefined} />)).toBe('')
})
