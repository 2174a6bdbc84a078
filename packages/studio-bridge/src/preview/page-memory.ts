import { attempt } from '@inkpath/stega-encoder/internal'
import { expectReload, tabStorage } from './tab-storage.js'

/** What a reload would otherwise take from the editor. */
interface PageView {
  url: string
  x: number
  y: number
  /** By position among the page's controls; the name guards against a page that has changed. */
  controls: { index: number; name: string; state?: string | boolean; focused: boolean }[]
}

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

const VIEW_KEY = 'inkpath:view'
/** How long a page that renders in the browser gets to grow to its old height. */
const SETTLE_MS = 3000

const controlsOf = (page: Window) => [
  ...page.document.querySelectorAll<Control>('input,textarea,select,button,a[href]'),
]

/** What the editor entered, if anything. Secrets stay out of storage. */
function enteredIn(control: Control): string | boolean | undefined {
  if (control instanceof HTMLSelectElement) {
    const preset = [...control.options].find((option) => option.defaultSelected)
    return control.multiple || control.selectedIndex === (preset?.index ?? 0)
      ? undefined
      : control.value
  }
  if (!('defaultValue' in control) || /password|file|hidden/.test(control.type)) return
  if ('checked' in control && /checkbox|radio/.test(control.type)) {
    return control.checked === control.defaultChecked ? undefined : control.checked
  }
  return control.value === control.defaultValue ? undefined : control.value
}

function readView(page: Window): PageView {
  const controls = controlsOf(page)
    .map((control, index) => ({
      index,
      name: control.name,
      state: enteredIn(control),
      focused: control === page.document.activeElement && page.document.hasFocus(),
    }))
    .filter(({ state, focused }) => focused || state !== undefined)
  return { url: page.location.href, x: page.scrollX, y: page.scrollY, controls }
}

export function saveViewOnLeaving(page: Window) {
  const storage = tabStorage(page)
  // A full storage must not stop the reload.
  const save = () => attempt(() => storage.setItem(VIEW_KEY, JSON.stringify(readView(page))))
  save()
  expectReload(page)
  // The editor can go on scrolling and typing until the new page arrives.
  for (const type of ['scroll', 'input']) page.addEventListener(type, save)
}

export function restoreView(page: Window) {
  const storage = tabStorage(page)
  const saved = storage.getItem(VIEW_KEY)
  if (!saved) return
  storage.removeItem(VIEW_KEY)
  const { url, x, y, controls }: PageView = JSON.parse(saved)
  if (url !== page.location.href) return
  const present = controlsOf(page)
  for (const { index, name, state, focused } of controls) {
    const control = present[index]
    if (!control || control.name !== name) continue
    if (typeof state === 'string') control.value = state
    else if (state !== undefined && 'checked' in control) control.checked = state
    if (focused) control.focus({ preventScroll: true })
  }

  const growth = new ResizeObserver(() => {
    page.scrollTo({ left: x, top: y, behavior: 'instant' })
    if (page.scrollY >= y - 1) growth.disconnect()
  })
  growth.observe(page.document.body)
  setTimeout(() => growth.disconnect(), SETTLE_MS)
}

const PERSPECTIVE_KEY = 'inkpath:perspective'
/** A reload that begins this soon after a refresh has ended is taken to be part of it. */
const GRACE_MS = 2000

/** Tells later pages when a refresh for a perspective ended. */
export function noteRefresh(page: Window) {
  attempt(() => tabStorage(page).setItem(PERSPECTIVE_KEY, `${Date.now()}`))
}

/** Whether this page's reload came after such a refresh. Each note says so only once. */
export function reloadUndidRefresh(page: Window): boolean {
  const storage = tabStorage(page)
  const ended = storage.getItem(PERSPECTIVE_KEY)
  // From the start of the reload, so that a slow server makes no difference.
  const began = Date.now() - page.performance.now()
  const undid = ended !== null && began > Number(ended) + GRACE_MS
  if (undid) storage.removeItem(PERSPECTIVE_KEY)
  return undid
}
