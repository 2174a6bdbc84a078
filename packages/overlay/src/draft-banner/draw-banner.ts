const STYLE = `
:host { all: initial !important; display: contents !important }
div {
  position: fixed; inset: auto 0 16px; z-index: 2147483647; box-sizing: border-box;
  display: flex; align-items: center; gap: 10px;
  width: fit-content; max-width: calc(100% - 24px); margin: 0 auto; padding: 6px 6px 6px 16px;
  border: 1px solid #ffffff40; border-radius: 22px; box-shadow: 0 4px 16px #00000040;
  background: #1b1d23; color: #fff; font: 500 13px/18px system-ui, sans-serif;
}
div::before { content: ''; flex: none; width: 8px; height: 8px; border-radius: 50%; background: #fbbf24 }
button {
  flex: none; padding: 6px 12px; border: 1px solid transparent; border-radius: 16px;
  background: #fff; color: #1b1d23; font: inherit; font-weight: 600; cursor: pointer;
}
button:hover { background: #dfe2e8 }
button:focus-visible { outline: 2px solid #fbbf24; outline-offset: 2px }
@media print { div { display: none } }`

/** Returns the function that removes it. */
export function drawBanner(label: string, exitLabel: string, onExit: () => void): () => void {
  // A button, because a link would be prefetched, and taken over by the site's router.
  const button = document.createElement('button')
  button.append(exitLabel)
  button.addEventListener('click', onExit)

  const banner = document.createElement('div')
  banner.setAttribute('role', 'status')
  banner.setAttribute('popover', 'manual')
  banner.append(label, button)

  // A constructed sheet needs no 'unsafe-inline'.
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(STYLE)

  const host = document.createElement('inkpath-draft-banner')
  host.setAttribute('data-edit-ignore', '')
  const root = host.attachShadow({ mode: 'open' })
  root.adoptedStyleSheets = [sheet]
  root.append(banner)
  document.documentElement.append(host)
  // Older browsers have no top layer, and make do with the z-index.
  banner.showPopover?.()
  return () => host.remove()
}
