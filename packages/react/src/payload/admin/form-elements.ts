// All that we know of the admin panel's DOM. Payload has no API to show a field: other tabs are not
// mounted, and a list of fields mounts only when it is open and near the viewport.

import type { PathSegment } from '@inkpath/stega-encoder'
import type { Cover } from '../model.js'
import { pagePath, stepsOf, type Step } from './field-paths.js'
import type { OpenForm } from './open-forms.js'

const POLL_MS = 40
const NUDGE_MS = 10 * POLL_MS
/** The height of the panel's sticky controls, in pixels. */
const CONTROLS = 120
/** For each thing to open. A field that its condition hides never comes. */
const PATIENCE_MS = 4000
/** How long the fields around a shown one may go on mounting and opening. */
const SETTLE_MS = 1500

export const SAVE_BUTTONS = '#action-save, #action-save-draft'
const EDITOR = '[data-lexical-editor]'
const NODES = ':scope > :not([data-lexical-cursor])'
const CONTROL = ':is(input:not([type=hidden], [type=file]), textarea):enabled'

const all = (scope: Element, selector: string) => [...scope.querySelectorAll<HTMLElement>(selector)]

/** A block in Lexical has a form of its own, whose ids may equal the document's. */
const find = (scope: Element, selector: string) =>
  all(scope, selector).find((element) => element.closest(EDITOR) === scope.closest(EDITOR))

const idOf = (path: string) => `field-${path.replaceAll('.', '__')}`
const rowIdOf = (list: string, index: number) => `${list.replaceAll('.', '-')}-row-${index}`

const depthOf = (element: Element | null): number =>
  element ? depthOf(element.parentElement) + 1 : 0

/** Tabs have no ids, so a set of them is known by its size and the title of the one we want. */
function findTab(scope: Element, { tab, of, title }: Extract<Cover, { tab: number }>) {
  const buttons = all(scope, '.tabs-field__tabs').flatMap((bar) => {
    const button = bar.children.length === of ? (bar.children[tab] as HTMLElement) : undefined
    return button?.textContent?.startsWith(title) ? button : []
  })
  return buttons.sort((a, b) => depthOf(a) - depthOf(b))[0]
}

function findField(scope: Element, { path, field }: Step) {
  const selectors = [`[data-field-path="${path}"]`, `[id="${idOf(path)}"]`]
  if (field.hasMany) selectors.push(`.field-type:has(.${CSS.escape(idOf(path))})`)
  return find(scope, selectors.join())
}

function expand(holder: Element) {
  const toggle = holder.querySelector<HTMLElement>('.collapsible__toggle')
  if (toggle?.matches('.collapsible__toggle--collapsed')) toggle.click()
}

/**
 * Payload reads only the first entry of its `IntersectionObserver`, so a list that came into view
 * while the browser was busy stays empty. Hiding it for a moment has it observed again.
 */
async function nudge(lists: HTMLElement[]) {
  const empty = lists.filter((list) => list.matches(':empty'))
  for (const list of empty) list.style.display = 'none'
  await new Promise((resolve) => setTimeout(resolve, 2 * POLL_MS))
  for (const list of empty) list.style.display = ''
}

/** Scrolling the form can move the preview too, so what is in view stays where it is. */
function bringIntoView(element: HTMLElement) {
  const { top, bottom, height } = element.getBoundingClientRect()
  if (top >= CONTROLS && bottom <= innerHeight) return
  element.scrollIntoView({ block: height > innerHeight - 2 * CONTROLS ? 'nearest' : 'center' })
}

/** Follows a field that others push away as they mount, until the editor does something else. */
function keepInView(element: HTMLElement) {
  const { activeElement } = document
  const signal = AbortSignal.timeout(SETTLE_MS)
  const timer = setInterval(() => {
    if (signal.aborted || document.activeElement !== activeElement) stop()
    else bringIntoView(element)
  }, POLL_MS)
  const stop = () => clearInterval(timer)
  for (const type of ['wheel', 'pointerdown', 'keydown']) {
    addEventListener(type, stop, { capture: true, passive: true, signal })
  }
  bringIntoView(element)
}

/** A disabled input cannot take the keyboard, which would stay in the page, behind any drawer. */
function readOnlyBox(element: HTMLElement) {
  const box = element.matches(':disabled') ? element.closest<HTMLElement>('.field-type') : null
  if (box) box.tabIndex = -1
  return box
}

/** The element of the Lexical node that a path leads to, as far as the editor has it. */
function nodeElement(editor: HTMLElement, path: PathSegment[]): HTMLElement {
  let element = editor
  for (const [depth, index] of path.entries()) {
    if (index === 'fields') break
    if (path[depth - 1] !== 'children' || typeof index !== 'number') continue
    const nodes = all(element, NODES)
    element = nodes[index] ?? element
  }
  return element
}

/** Opens whatever hides a field, and gives it the keyboard. */
export async function revealField(form: OpenForm, path: PathSegment[], signal: AbortSignal) {
  let scope: HTMLElement = form.facts.element()!

  async function until(look: () => HTMLElement | null | undefined): Promise<HTMLElement> {
    for (let waited = 0; waited < PATIENCE_MS && !signal.aborted; waited += POLL_MS) {
      const found = look()
      if (found) return found
      const unmounted = all(scope, '.render-fields:empty').filter((list) => list.offsetParent)
      ;(unmounted[0] ?? (waited ? undefined : scope))?.scrollIntoView({ block: 'nearest' })
      await new Promise((resolve) => setTimeout(resolve, POLL_MS))
      if (waited % NUDGE_MS === NUDGE_MS - POLL_MS) await nudge(unmounted)
    }
    throw new Error('The field did not appear.')
  }

  async function uncover(cover: Cover) {
    if ('tab' in cover) {
      const button = await until(() => findTab(scope, cover))
      if (!button.matches('[class*="--active"]')) button.click()
      await until(() => (button.matches('[class*="--active"]') ? button : undefined))
      scope = button.closest('.tabs-field')!.querySelector('.tabs-field__content-wrap')!
    } else {
      const selector = `[id^="field-collapsible-"][id$="_index-${cover.collapsible}"]`
      expand((scope = await until(() => find(scope, selector))))
    }
  }

  async function enterText(rest: PathSegment[]) {
    const editor = await until(() => scope.querySelector<HTMLElement>(`${EDITOR}:not(:empty)`))
    scope = nodeElement(editor, rest)
    const inBlock = rest.indexOf('fields')
    if (inBlock >= 0) {
      await until(() => scope.querySelector<HTMLElement>('.collapsible'))
      expand(scope)
      const selector = `[id="${idOf(rest.slice(inBlock + 1).join('.'))}"]`
      return until(() => find(scope, selector))
    }
    editor.focus({ preventScroll: true })
    // Lexical follows the browser's selection.
    const last = scope.lastChild
    if (last instanceof Text) getSelection()?.collapse(last, last.length)
    return scope
  }

  /** A collapsible is still opening when its fields mount, and they cannot take the focus yet. */
  function focus(element: HTMLElement) {
    const control = element.matches(CONTROL)
      ? element
      : (find(element, CONTROL) ?? readOnlyBox(element))
    control?.focus({ preventScroll: true })
    return !control || control === document.activeElement ? element : undefined
  }

  try {
    const { steps, rest } = stepsOf(form, path)
    let target: HTMLElement | undefined
    for (const step of steps) {
      for (const cover of step.field.covers) await uncover(cover)
      if (step.row) {
        const selector = `[id="${rowIdOf(step.path, step.row.index)}"]`
        expand((scope = target = await until(() => find(scope, selector))))
      } else if (step.field.type === 'group') {
        // A named tab has no element but the tab's own.
        scope = target = findField(scope, step) ?? scope
      } else {
        target = await until(() => findField(scope, step))
        if (step.field.nodes) target = ((scope = target), await enterText(rest))
      }
    }
    if (!target) return
    const shown = target
    await until(() => (shown.offsetParent ? focus(shown) : undefined))
    keepInView(shown)
  } catch {
    // The field never came, or the editor has gone on. What was opened stays open.
  }
}

/** The page's path for the field that has the keyboard in this form, down to a Lexical block. */
export function focusedPath(form: OpenForm): PathSegment[] | undefined {
  const root = form.facts.element()
  const active = document.activeElement
  if (!active || !root?.contains(active)) return undefined

  const text = all(root, '[data-field-path]').find((field) => field.contains(active))
  if (text) {
    const path = pagePath(form, text.dataset.fieldPath!)
    const blocks = all(text.querySelector(EDITOR) ?? text, NODES)
    const caret = active.matches(EDITOR) ? getSelection()?.focusNode : active
    const index =
      caret && active.closest(EDITOR) ? blocks.findIndex((is) => is.contains(caret)) : -1
    return index < 0 ? path : [...path, 'root', 'children', index]
  }

  const paths = new Map<string, string>()
  for (const path of Object.keys(form.facts.getFields())) {
    paths.set(idOf(path), path)
    const [, list, index] = /^(.+)\.(\d+)\.id$/.exec(path) ?? []
    if (list) paths.set(rowIdOf(list, Number(index)), `${list}.${index}`)
  }
  for (let element = active; element !== root; element = element.parentElement!) {
    const name = [element.id, ...element.classList].find((is) => paths.has(is))
    if (name) return pagePath(form, paths.get(name)!)
  }
}

/**
 * Until the form is scrolled, the panel's header pushes the end of the preview out of the window,
 * and with it the page's last fields and the overlay's notices.
 */
export function fitPreview(frame: Element, signal: AbortSignal) {
  const pane = frame.closest<HTMLElement>('.live-preview-window')
  if (!pane) return
  const fit = () => (pane.style.maxHeight = `calc(100vh - ${pane.getBoundingClientRect().top}px)`)
  // The pane has no size while the preview is switched off.
  const sizes = new ResizeObserver(() => requestAnimationFrame(() => signal.aborted || fit()))
  sizes.observe(pane)
  addEventListener('scroll', fit, { signal })
  signal.addEventListener('abort', () => {
    sizes.disconnect()
    pane.style.maxHeight = ''
  })
}
