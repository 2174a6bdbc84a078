import type { SourceMap, Sources } from '@inkpath/stega-encoder'
import type { Block } from '../cms/content/rich-text.js'

// What the CMS's queries return, as this site reads it.

export type Document = { _id: string; _type: string; title: string }
type Reference<Target> = { _ref: string; document: Target }
type Item<Type extends string, Fields> = { _key: string; _type: Type } & Fields

export type Settings = Document & { footer: string; edition: string }
type Desk = Document & { bio: string }

export type Story = Document & {
  slug: string
  summary: string
  image: { src: string; alt: string }
  desk: Reference<Desk>
  minutes: number
  season: string
  featured: boolean
  body: Block[]
}

export type Section =
  | Item<'feature', { kicker: string; story: Reference<Story> }>
  | Item<'storyGrid', { heading: string; picks: Item<'pick', { story: Reference<Story> }>[] }>
  | Item<'quote', { text: string; source: string }>
  | Item<'figures', { heading: string; items: Item<'figure', { label: string; value: number }>[] }>
  | Item<'banner', { heading: string; text: string; colour: string; radius: number }>
  | Item<'note', { heading: string; text: string }>

export type Page = Document & { slug: string; intro: string; sections: Section[] }

export type QueryResponse<Result> = { data: Result; sourceMap: SourceMap }

export type View =
  | { name: 'page'; page: Page }
  | { name: 'story'; story: Story }
  | { name: 'stories'; all: QueryResponse<Story[]>; featured: QueryResponse<Story[]> }
  | { name: 'missing' }

/** Everything that one page renders from, on the server and again in the browser. */
export interface PageData {
  path: string
  view: View
  settings: QueryResponse<[Settings]>
  cmsOrigin: string
  draftMode: boolean
  /** The content is drafts, with marks. In draft mode an editor can also ask for what is published. */
  showsDrafts: boolean
  /** Set where the editor has turned marks off. The content then has none. */
  sources?: Sources
}
