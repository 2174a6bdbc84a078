// Most of a head is invisible, and scripts add styles to it that no server knows of. So only the
// title, the style sheets and the sources follow the fresh page.

const SHEETS = 'link[rel=stylesheet],style'
const SOURCES = 'script[data-edit-sources]'

/** The sheets that an earlier refresh added, which alone are known to be the server's. */
const added = /* @__PURE__ */ new WeakSet<Element>()

const sheetsOf = (page: Document) => [...page.head.querySelectorAll<HTMLElement>(SHEETS)]

const keyOf = (sheet: HTMLElement) =>
  sheet.getAttribute('href') ?? sheet.dataset.viteDevId ?? sheet.textContent

function addSheet(sheet: HTMLElement) {
  const copy = document.importNode(sheet, true)
  // The page's policy knows the nonce of its own response only.
  copy.nonce = document.querySelector<HTMLElement>('style[nonce],link[nonce]')?.nonce ?? ''
  added.add(copy)
  document.head.append(copy)
}

export function updateHead(fresh: Document) {
  if (fresh.title !== document.title) document.title = fresh.title

  const wanted = sheetsOf(fresh)
  const present = sheetsOf(document)
  const isIn = (sheets: HTMLElement[], sheet: HTMLElement) =>
    sheets.some((other) => keyOf(other) === keyOf(sheet))
  for (const sheet of present) if (added.has(sheet) && !isIn(wanted, sheet)) sheet.remove()
  for (const sheet of wanted) if (!isIn(present, sheet)) addSheet(sheet)

  for (const script of document.head.querySelectorAll(SOURCES)) script.remove()
  document.head.append(...fresh.head.querySelectorAll(SOURCES))
}
