/** What has the keyboard focus, also within open shadow roots. */
export function activeElement(root: Document | ShadowRoot = document): HTMLElement | undefined {
  const active = root.activeElement as HTMLElement | null
  return (active?.shadowRoot && activeElement(active.shadowRoot)) ?? active ?? undefined
}
