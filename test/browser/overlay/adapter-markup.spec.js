import { stegaEncode } from '@inkpath/stega-encoder'
import { expect, mark, paths, test } from './fixtures.js'

test("reads an adapter's marks, attributes, comments, targets and boundaries", async ({
  page,
  show,
}) => {
  const own = (text, field) => stegaEncode(text, { origin: 'acme', field })
  await show(
    `<p>${own('Mark', 'mark')}</p><p>${own('Bad', 'throw')}</p><p id="tagged" data-acme="tag">Tagged</p>
    <!--acme:comment--> <p id="commented">Commented</p><p id="next">Next</p>
    <div data-acme-group><p>${own('A', 'card.a')}</p><p>${own('B', 'card.b')}</p>
      <div data-acme-boundary><p>${own('C', 'apart')}</p></div></div>
    <p>${mark('Ours', 'ours')}</p>`,
    { start: false },
  )
  await page.evaluate(() => {
    const reading = (path) => {
      if (path === 'throw') throw new Error('Unreadable')
      return path ? { info: { origin: 'acme' }, node: { id: 'post', path } } : undefined
    }
    const markup = {
      readInfo: (info) => reading(info.field),
      attributes: ['data-acme'],
      readElement: (element) => reading(element.dataset.acme),
      readComment: (text) => reading(text.split('acme:')[1]),
      targetAttributes: ['data-acme-group'],
      boundaryAttributes: ['data-acme-boundary'],
    }
    window.controller = window.createVisualEditing({ adapter: { name: 'acme', markup } })
  })
  expect(await paths(page)).toEqual(['mark', 'tag', 'comment', 'card', 'apart', 'ours'])
  const steps = await page.evaluate(() => {
    const { tagged, commented, next, paths } = window
    const after = (change) => (change(), paths().slice(1, -3).join())
    const comment = commented.previousSibling.previousSibling
    return [
      after(() => (tagged.dataset.acme = 'retagged')),
      after(() => (comment.data = 'acme:reworded')),
      after(() => next.before(new Comment('acme:added'))),
      after(() => comment.remove()),
    ]
  })
  expect(steps).toEqual([
    'retagged,comment',
    'retagged,reworded',
    'retagged,reworded,added',
    'retagged,added',
  ])
})

test("with attributesWin, an adapter's attribute hides the element's own marks", async ({
  page,
  show,
}) => {
  await show(`<p data-acme>${mark('A', 'a')}</p><p>${mark('B', 'b')}</p>`, { start: false })
  await page.evaluate(() => {
    const readElement = () => ({ info: { href: 'explicit' } })
    const markup = { attributes: ['data-acme'], readElement, attributesWin: true }
    window.controller = window.createVisualEditing({ adapter: { name: 'acme', markup } })
  })
  expect(await paths(page)).toEqual(['explicit', 'b'])
})
