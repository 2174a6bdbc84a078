export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

/** What a mark holds. This is Vercel's schema; other keys survive decoding. */
export type EditInfo = { origin?: string; href?: string; data?: Json }

/** The address of a field. */
export type FieldNode = {
  /** The document's id. */
  id: string
  /** Such as `title`, `tags[0]` or `body[_key=="a1"].text`. Empty for the whole document. */
  path: string
  /** The document's type. */
  type?: string
  locale?: string
}
