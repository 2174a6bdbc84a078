import { at, editText } from '@inkpath/studio-bridge'
import { expect, shown } from '../playground/playground-test.js'
import { PAGES } from './intentions.js'
import * as itemActions from './item-actions.js'
import { scrollTo } from './scroll-to.js'
import * as storyActions from './story-actions.js'

const LABELS = { title: 'Title', intro: 'Introduction', summary: 'Summary' }

/** Below the CMS's limit for a title. */
const MAX_LENGTH = 66

/** Runs in every window. An outage fails the saves or the site's refreshes, or loses the replies. */
export function allowOutages() {
  const { fetch } = window
  window.fetch = async (url, init) => {
    const isStudio = window === window.top
    const outage = isStudio ? sessionStorage.outage : window.outage
    if (!outage || (isStudio && !`${url}`.includes('/transactions'))) return fetch(url, init)
    if (outage === 'replies') await fetch(url, init)
    throw new TypeError('Failed to fetch')
  }
}

/** Runs in every window, ahead of the overlay. Counts the presses on the place that was aimed at. */
export function countHits() {
  function count({ x, y }) {
    const { element } = window.aim ?? {}
    // An element that a refresh has replaced has no box, and its successor is taken to be hit.
    const box = element?.isConnected && element.getBoundingClientRect()
    if (element && (!box || (x >= box.x && x <= box.right && y >= box.y && y <= box.bottom)))
      window.aim.hits++
  }
  addEventListener('pointerdown', count, true)
}

/** Uses the playground by mouse and keyboard, and notes in `meant` what each action should do. */
export class Editor {
  log = []
  serial = 0
  /** While a field in the page is still being typed into: the key that ends that. */
  isTyping = false
  outage

  constructor({ page, studio, cms, meant, random, place }) {
    Object.assign(this, { page, studio, cms, meant, random, place, inForm: place.id })
    this.preview = studio.preview
  }

  get frame() {
    return this.page.mainFrame().childFrames()[0]
  }

  /** The actions that make sense now. One that is listed twice is twice as likely. */
  choices() {
    const { meant, place, outage, isTyping } = this
    const hasRoom = meant.drafts[place.id].title.length < MAX_LENGTH
    // While saves fail, the two windows cannot know in which order they were used.
    const [inPage, inForm] = ['page', 'form'].map((hand) => (outage?.hand ?? hand) === hand)
    const canSave = !outage?.hand
    const hasSections = meant.drafts[place.id].sections && outage?.kind !== 'refreshes'
    return [
      hasRoom && inPage && ['typeInPage', 'typeInPage', 'typeInPage'],
      hasRoom && inForm && this.inForm === place.id && ['typeInForm', 'typeInForm'],
      hasRoom && 'meetColleague',
      inPage && hasSections && ['moveSection', 'insertSection'],
      inPage && hasSections && this.random.pick(['duplicateSection', 'removeSection']),
      !outage && hasSections && 'dragSection',
      inPage && place.isStory && ['typeRichText', 'typeRichText', 'typeRichText', 'replacePicture'],
      canSave && !isTyping && meant.steps.undo.length && ['undo', 'undo', 'undo'],
      canSave && !isTyping && meant.steps.redo.length && ['redo', 'redo', 'redo'],
      canSave && meant.unpublished(this.idsOnPage()).length && 'publish',
      'navigate',
      this.random.pick(['reloadPreview', 'reloadStudio']),
      outage ? 'endOutage' : 'startOutage',
    ]
      .flat()
      .filter(Boolean)
  }

  async act() {
    const action = this.random.pick(this.choices())
    this.log.push(action)
    await (itemActions[action] ?? storyActions[action] ?? this[action]).call(this, this)
  }

  note(...details) {
    this.log.push(`${this.log.pop()} ${details.join(' ')}`)
  }

  idsOnPage() {
    return [...new Set([this.place.id, this.inForm, ...(this.place.others ?? [])])]
  }

  pickField() {
    const field = this.random.pick(Object.keys(this.place.fields))
    const word = `w${++this.serial}`
    this.note(field, word)
    return { field, word, id: this.place.id }
  }

  async finishTyping() {
    if (this.isTyping) await this.page.keyboard.press(this.isTyping)
    this.isTyping = false
  }

  /** A page that has only just loaded takes no double-click yet. */
  async whenEditable() {
    const isThere = async () =>
      (await this.frame?.evaluate(() => location.pathname).catch(() => {})) === this.place.path
    await expect.poll(isThere).toBe(true)
    await this.preview.locator('.e-notices').waitFor({ state: 'attached' })
    await expect(this.studio.connection).toHaveText('Connected')
  }

  /** The end of the field is where the editor types, so it waits to see its own last word. */
  async whenShown(read, id, field) {
    const last = this.meant.drafts[id][field].split(' ').at(-1)
    await expect.poll(async () => (await read()).trim().split(/\s/).at(-1)).toBe(last)
  }

  /** A page that scrolls or reloads at that moment makes the editor miss, and aim again. */
  async doubleClick(target, options) {
    const aim = { position: { x: 12, y: 10 }, timeout: 3000, ...options }
    let tries = 0
    await expect(async () => {
      // A miss may have opened something else.
      if (tries++) await this.page.keyboard.press('Escape')
      await scrollTo(target)
      await target.hover(aim)
      await target.evaluate((element) => (window.aim = { element, hits: 0 }))
      // If a refresh replaces the element meanwhile, Playwright would click again, on an open editor.
      await target.dblclick({ ...aim, force: true })
      expect(await this.frame.evaluate(() => window.aim?.hits)).toBe(2)
    }).toPass({ timeout: 20_000, intervals: [100] })
  }

  /** Playwright's mouse never leaves the frame, so the page may take a click for a slow form's doing. */
  async clickInStudio(input) {
    await expect(async () => {
      await input.click()
      await this.frame.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)))
      await expect(input).toBeFocused({ timeout: 100 })
    }).toPass({ timeout: 10_000, intervals: [0] })
  }

  async typeInPage() {
    const { page, preview, random } = this
    await this.finishTyping()
    const { id, field, word } = this.pickField()
    const input = preview.locator(':read-write:focus')
    const target = preview.locator(this.place.fields[field]).first()
    await this.doubleClick(target)
    await expect(input).toBeVisible()
    this.inForm = id
    await this.whenShown(() => input.evaluate((box) => box.value ?? box.textContent), id, field)
    await page.keyboard.press('Control+End')
    await page.keyboard.type(` ${word}`)
    if (random.chance(0.3)) await this.addColleaguesWord({ id, field })
    await this.endTyping('Enter', () => this.meant.append(id, field, word))
  }

  /** By `key`, by Escape, or not yet. */
  async endTyping(key, keep) {
    const ending = this.random.pick([key, key, 'Escape', 'and goes on'])
    this.note(ending)
    if (ending === 'Escape') this.meant.forget('redo')
    else keep()
    this.isTyping = ending === 'and goes on' && key
    if (!this.isTyping) await this.page.keyboard.press(ending)
  }

  async typeInForm() {
    await this.finishTyping()
    const { id, field, word } = this.pickField()
    const input = this.studio.field(LABELS[field])
    await input.click()
    await this.whenShown(() => input.inputValue(), id, field)
    await this.page.keyboard.press('Control+End')
    await this.page.keyboard.type(` ${word}`)
    this.meant.append(id, field, word)
    if (this.random.chance(0.3)) await this.addColleaguesWord({ id, field })
    await input.blur()
  }

  /** Someone else puts a word before a text. */
  meetColleague = () => this.addColleaguesWord(this.pickField())

  async addColleaguesWord({ id, field }) {
    const word = `c${++this.serial}`
    this.note(`(a colleague adds ${word})`)
    const text = (await this.cms.draft(id))[field]
    await this.cms.patch(id, at(field, editText(text, `${word} ${text}`)))
    this.meant.prepend(id, field, word)
  }

  undo = () => this.travel('undo', 'Control+z', 'Undo')
  redo = () => this.travel('redo', 'Control+Shift+z', 'Redo')

  async travel(direction, keys, button) {
    // The editor undoes what they see, so the last step has reached the other window by then.
    await this.expectSaved()
    const inPage = this.random.chance(0.5)
    this.note(inPage ? 'in the page' : 'in the studio')
    if (inPage) {
      await this.frame.evaluate(() => window.focus())
      await this.page.keyboard.press(keys)
    } else await this.studio.button(button).click()
    this.meant.travel(direction)
    await this.expectSaved()
  }

  async publish() {
    const ids = this.meant.unpublished(this.idsOnPage())
    this.note(ids)
    await this.studio.button('Publish').click()
    const review = this.page.getByRole('dialog', { name: 'Changes on this page' })
    await review.getByRole('button', { name: `Publish ${ids.length} document` }).click()
    await expect(review).toBeHidden()
    this.meant.publish(ids)
    // The field may have stayed open.
    const input = this.preview.locator('[contenteditable]:read-write, dialog[open] input:visible')
    if (this.isTyping && (await input.count())) await input.first().press(this.isTyping)
    this.isTyping = false
  }

  async navigate() {
    this.place = this.random.pick(PAGES.filter((other) => other !== this.place))
    this.note(this.place.path)
    await this.clickInStudio(this.studio.address)
    await this.studio.address.fill(this.place.path)
    await this.studio.address.press('Enter')
    this.isTyping = false
    await this.whenEditable()
    await expect(this.studio.address).toHaveValue(this.place.path)
    if (this.place.path !== '/stories') this.inForm = this.place.id
    await expect(this.page.getByRole('region', { name: 'On this page' })).toContainText(
      this.meant.published[this.place.id].title
        .split(' ')
        .filter((word) => !/\d/.test(word))
        .join(' '),
    )
  }

  async reloadPreview() {
    const loaded = this.page.waitForEvent('framenavigated', (frame) => frame === this.frame)
    await this.frame.evaluate(() => void setTimeout(() => location.reload()))
    await loaded
    this.isTyping = false
    await this.whenEditable()
  }

  async reloadStudio() {
    await this.page.reload()
    this.isTyping = false
    this.inForm = this.place.path === '/stories' ? 'home' : this.place.id
    this.meant.forget('undo', 'redo')
    await this.whenEditable()
  }

  async startOutage() {
    await this.finishTyping()
    await this.expectSaved()
    const kind = this.random.pick(['saves', 'replies', 'refreshes'])
    const hand = kind === 'refreshes' ? undefined : this.random.pick(['page', 'form'])
    this.outage = { kind, hand }
    this.note(kind)
    if (hand) await this.page.evaluate((kind) => void (sessionStorage.outage = kind), kind)
    else await this.frame.evaluate(() => void (window.outage = true))
  }

  async endOutage() {
    await this.finishTyping()
    this.outage = undefined
    await this.page.evaluate(() => sessionStorage.removeItem('outage'))
    await this.frame.evaluate(() => void (window.outage = false))
    await this.expectSaved()
  }

  async expectSaved() {
    const drafts = () => this.meant.read(this.cms.draft)
    // A failed save is tried again within 8 s.
    await expect.poll(drafts, { timeout: 20_000, intervals: [100, 250] }).toEqual(this.meant.drafts)
    await expect(this.studio.saving).toHaveText('Saved', { timeout: 20_000 })
  }

  /** The text and pictures of the page, and of a render that is fetched now. */
  async pageAndFreshRender() {
    const retry = this.preview
      .locator('.e-notice', { hasText: 'could not refresh' })
      .getByRole('button')
    if (await retry.count()) await retry.click({ timeout: 1000 }).catch(() => {})
    return this.frame.evaluate(async () => {
      const html = await (await fetch(location.href)).text()
      return [document, new DOMParser().parseFromString(html, 'text/html')].map((page) => {
        const main = page.querySelector('main')
        const pictures = [...main.querySelectorAll('img')].map(({ src, alt }) => src + alt)
        const shape = [...main.querySelectorAll('*')].map(({ localName }) => localName)
        return `${[main.textContent, pictures, shape]}`.replace(/[\u200b-\u200d\ufeff]/g, '')
      })
    })
  }

  async expectFreshPage() {
    await expect(async () => {
      const [page, fresh] = await this.pageAndFreshRender()
      expect(page).toBe(fresh)
    }).toPass({ timeout: 10_000, intervals: [100, 250] })
  }

  /** The database holds what was meant, and the page shows it. */
  async rest() {
    this.log.push('rest')
    await this.endOutage()
    expect(await this.meant.read(this.cms.published)).toEqual(this.meant.published)
    await this.expectFreshPage()
    for (const [field, selector] of Object.entries(this.place.fields)) {
      const text = this.meant.drafts[this.place.id][field]
      expect(await shown(this.preview.locator(selector).first())()).toEqual([text])
    }
    await expect(this.page.getByRole('alert')).toHaveCount(0)
    await expect(this.preview.getByText(/not saved/i)).toHaveCount(0)
  }
}
