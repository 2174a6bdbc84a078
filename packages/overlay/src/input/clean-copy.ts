import { stegaClean } from '@inkpath/stega-encoder'
import { HOST_TAG } from '../page/attributes.js'

/** The selection as HTML, with links that still work where it is pasted. */
function htmlOf(selection: Selection): string {
  // An inert document loads no images and runs no custom elements.
  const container = document.implementation.createHTMLDocument().createElement('div')
  for (let index = 0; index < selection.rangeCount; index++) {
    const range = selection.getRangeAt(index)
    let content: Node = range.cloneContents()
    // A heading, link or list that holds the whole selection is part of what it means.
    let around: Node | null = range.commonAncestorContainer
    for (; around && content.hasChildNodes(); around = around.parentNode) {
      if (!/^(H\d|A|B|I|EM|STRONG|CODE|PRE|[OU]L|TABLE|TBODY|TR)$/.test(around.nodeName)) continue
      const wrapper = around.cloneNode()
      wrapper.appendChild(content)
      content = wrapper
    }
    container.append(content)
  }
  for (const unwanted of container.querySelectorAll(`script,style,${HOST_TAG}`)) unwanted.remove()
  for (const name of ['href', 'src']) {
    for (const element of container.querySelectorAll(`[${name}]:is(a,img)`)) {
      const url = stegaClean(element.getAttribute(name)!)
      if (URL.canParse(url, document.baseURI))
        element.setAttribute(name, new URL(url, document.baseURI).href)
    }
  }
  return container.innerHTML
}

function selected(event: ClipboardEvent): Record<string, string> {
  const [target] = event.composedPath()
  if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) {
    const { value, selectionStart, selectionEnd } = target
    if (selectionStart !== null) return { 'text/plain': value.slice(selectionStart, selectionEnd!) }
  }
  const selection = getSelection()
  return selection ? { 'text/plain': selection.toString(), 'text/html': htmlOf(selection) } : {}
}

/** Runs after the site's own listeners, and leaves a copy with no marks in it to the browser. */
function onCopy(event: ClipboardEvent) {
  const { clipboardData: clipboard, defaultPrevented: siteWrote } = event
  if (!clipboard) return
  const content = siteWrote
    ? Object.fromEntries(clipboard.types.map((type) => [type, clipboard.getData(type)]))
    : selected(event)
  if (Object.values(content).every((text) => stegaClean(text) === text)) return
  for (const [type, text] of Object.entries(content))
    if (text) clipboard.setData(type, stegaClean(text))
  event.preventDefault()
  // Taking over a cut also cancels its deletion.
  if (event.type === 'cut' && !siteWrote) document.execCommand('delete')
}

/** Keeps marks off the clipboard, in plain text and in HTML. */
export function cleanCopies(signal: AbortSignal): void {
  for (const type of ['copy', 'cut'] as const)
    document.defaultView!.addEventListener(type, onCopy as EventListener, { signal })
}
