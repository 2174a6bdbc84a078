// Rich text is stored as Portable Text.

export const blockStyles = { normal: 'Paragraph', h2: 'Heading', blockquote: 'Quote' }
export const decorators = { strong: 'Bold', em: 'Italic' }

export type Decorator = keyof typeof decorators
export type Span = { _key: string; _type: 'span'; text: string; marks: Decorator[] }
export type Block = {
  _key: string
  _type: 'block'
  style: keyof typeof blockStyles
  children: Span[]
}
