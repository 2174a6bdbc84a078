// Keys and ids for what an editor adds.

const randomHex = (digits: number) =>
  Array.from(crypto.getRandomValues(new Uint8Array(digits)), (byte) =>
    (byte % 16).toString(16),
  ).join('')

/** 24 hex digits, since some CMSes use a key as a database id of that shape. */
export const newKey = () => randomHex(24)

/** For the blocks of rich text, of which a field has many. */
export const newTextKey = () => randomHex(12)
