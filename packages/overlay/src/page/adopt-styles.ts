/** Adds a style sheet to the tree that holds a node, until `signal` aborts. A strict CSP allows it. */
export function adoptStyles(node: Node, text: string, signal: AbortSignal) {
  const root = node.isConnected ? (node.getRootNode() as Document | ShadowRoot) : document
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(text)
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet]
  signal.addEventListener('abort', () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet)
  })
}
