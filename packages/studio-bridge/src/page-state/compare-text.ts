const folded = (text: string) => text.trim().replace(/\s+/g, ' ').toLowerCase()

/** Only the letters and digits, without case or accents: what most ways of tidying text keep. */
export const lettersOf = (text: string) =>
  text
    .toUpperCase()
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')

/** Whether two texts differ at most in case and white space. */
export const looksAlike = (a: string, b: string) => folded(a) === folded(b)

export const hasSameWords = (a: string, b: string) => lettersOf(a) === lettersOf(b)
