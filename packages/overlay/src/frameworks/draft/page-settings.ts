// The server tells a page that it is a draft with one <meta> tag. A visitor's page has none, and
// so loads nothing.

import type { Perspective } from '@inkpath/studio-bridge'

/** What a site's loaders need to know of a request. */
export interface DraftState {
  /** Whether the request may see drafts, and so gets the overlay. */
  enabled: boolean
  /** Which content to load. It follows the studio's switch, and is `published` for visitors. */
  perspective: Perspective
}

export interface PageSettings {
  perspective: Perspective
  allowedOrigins?: string[]
  /** Absent when there is to be no banner. */
  exitUrl?: string
}

export const attributeText = (text: string) =>
  text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`)

export const settingsTag = (settings: PageSettings) =>
  `<meta name="inkpath-draft" content="${attributeText(JSON.stringify(settings))}">`

export function readPageSettings(): PageSettings | undefined {
  const tag = document.querySelector<HTMLMetaElement>('meta[name=inkpath-draft]')
  return tag ? (JSON.parse(tag.content) as PageSettings) : undefined
}
