/** A field's name, an array index, or an array item by its key, such as `{ _key: 'a1' }`. */
export type PathSegment = string | number | { [keyName: string]: string | number }
