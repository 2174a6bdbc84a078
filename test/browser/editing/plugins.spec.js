import { expect, info, test } from './workbench.js'

const story = ({ ferry }) => `<h1>${ferry.title}</h1><p id="code" ${info('code')}>Code</p>`

/** Starts plugins with no framework, beside the workbench's overlay. */
const start = (frame) =>
  frame.evaluate(() => {
    window.log = []
    function mount(element, { node, documents }) {
      const document = documents.getDocument(node.id)
      const button = element.appendChild(window.document.createElement('button'))
      const show = () => (button.textContent = `Exclaim ${document.get(node.path)}`)
      const op = () => ({ type: 'set', value: `${document.get(node.path)}!` })
      button.onclick = () => document.patch([{ path: [node.path], op: op() }])
      documents.onChange(show)
      show()
      return () => window.log.push(`left ${node.path}`)
    }
    const plugins = [
      { type: 'hud', name: 'broken', mount: () => JSON.parse('') },
      { type: 'hud', name: 'exclaim', guard: ({ type }) => type === 'string', mount },
      {
        type: 'exclusive',
        name: 'Inspect',
        mount(element, { field, closeExclusiveView }) {
          element.textContent = `About ${field.name}`
          element.onclick = closeExclusiveView
        },
      },
    ]
    window.stops = [1, 2].map(() => window.enableVisualEditing({ plugins }))
  })

test('a HUD edits its field, shows once, and goes with its last caller', async ({ open, cms }) => {
  const { frame, preview } = await open(story)
  await start(frame)
  await preview.locator('h1').hover()
  await preview.getByRole('button', { name: 'Exclaim Night ferry' }).click()
  await expect(preview.getByRole('button', { name: 'Exclaim' })).toHaveText([
    'Exclaim Night ferry!',
  ])
  await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry!')
  await frame.evaluate(() => window.stops.forEach((stop) => stop()))
  await expect(preview.locator('inkpath-overlay > [slot]')).toHaveCount(0)
  expect(await frame.evaluate(() => window.log)).toEqual(['left title'])
})

test('an exclusive plugin opens from the menu, and closes itself', async ({ open }) => {
  const { frame, preview } = await open(story)
  await start(frame)
  await preview.locator('h1').hover()
  await preview.getByRole('button', { name: 'More actions' }).click()
  await preview.getByRole('menuitem', { name: 'Inspect' }).click()
  await expect(preview.getByRole('group', { name: 'Inspect' })).toBeFocused()
  await expect(preview.getByRole('button', { name: 'Exclaim' })).toHaveCount(0)
  await preview.getByText('About title').click()
  await expect(preview.getByRole('group', { name: 'Inspect' })).toHaveCount(0)
})

test('a plugin cannot write a read-only field, and the editor is told', async ({ open, cms }) => {
  const { frame, preview, settle } = await open(story)
  const { code } = cms.documents.ferry
  await start(frame)
  await preview.locator('#code').hover()
  await preview.getByRole('button', { name: 'Exclaim' }).click()
  await expect(preview.getByRole('alert')).toContainText('This field is read-only.')
  await expect(preview.locator('[part=notice] button:visible')).toHaveText(['Discard', 'Copy'])
  await settle()
  expect(cms.documents.ferry.code).toBe(code)
})

test('an open plugin never writes to the item that has taken its place', async ({ open, cms }) => {
  const tags = ({ ferry }) => ferry.tags.map((tag) => `<p>${tag}</p>`).join('')
  const { frame, preview, type, settle } = await open(tags)
  await frame.evaluate(() => {
    // This refresh keeps the elements, as a framework does with a list that it keys by index.
    window.render = (fresh) =>
      document.querySelectorAll('main p').forEach((p, index) => {
        if (fresh.children[index]) p.firstChild.data = fresh.children[index].textContent
        else p.remove()
      })
    function mount(element, { node, documents }) {
      const input = element.appendChild(document.createElement('input'))
      const path = ['tags', Number(node.path.at(-2))]
      input.onchange = () =>
        documents.getDocument(node.id).patch([{ path, op: { type: 'set', value: input.value } }])
    }
    window.enableVisualEditing({ plugins: [{ type: 'exclusive', name: 'Rename', mount }] })
  })
  await preview.locator('p').nth(1).hover()
  await preview.getByRole('button', { name: 'More actions' }).click()
  await preview.getByRole('menuitem', { name: 'Rename' }).click()
  const input = preview.getByRole('group').getByRole('textbox')
  await input.fill('day')
  await type('tags', ['night', 'boats'], { commit: true })
  await expect(preview.locator('main p')).toHaveCount(2)
  await input.press('Enter')
  await expect(preview.getByRole('alert')).toContainText('may have moved or gone')
  await expect(preview.locator('[part=notice] button:visible')).toHaveText(['Discard', 'Copy'])
  await settle()
  expect(cms.documents.ferry.tags).toEqual(['night', 'boats'])
})

for (const type of ['exclusive', 'hud']) {
  test(`a plugin (${type}) that is typed in outlasts a refresh that replaces its element`, async ({
    open,
    page,
  }) => {
    const bench = await open(({ ferry }) => `<p>${ferry.title}</p><h1>${ferry.title}</h1>`)
    const { frame, preview } = bench
    await frame.evaluate((type) => {
      function mount(element, context) {
        window.context = context
        element.innerHTML = '<input aria-label="Note">'
      }
      window.enableVisualEditing({ plugins: [{ type, name: 'Annotate', mount }] })
    }, type)
    await preview.locator('h1').hover()
    if (type === 'exclusive') {
      await preview.getByRole('button', { name: 'More actions' }).click()
      await preview.getByRole('menuitem', { name: 'Annotate' }).click()
    }
    const input = preview.getByLabel('Note')
    await input.click()
    for (const [earlier, typed] of ['half', ' a'].entries()) {
      await page.keyboard.type(typed)
      await page.evaluate(() => window.connection.update({ source: 'manual' }))
      await expect.poll(bench.refreshes).toBe(earlier + 1)
    }
    await page.keyboard.type(' thought')
    await expect(input).toHaveValue('half a thought')
    await expect(input).toBeInViewport()
    const isOnHeading = () => window.context.element === document.querySelector('h1')
    expect(await frame.evaluate(isOnHeading)).toBe(true)
    await preview.locator('html').click({ position: { x: 5, y: 5 } })
    await preview.locator('html').hover({ position: { x: 9, y: 9 } })
    await expect(input).toHaveCount(0)
  })
}
