/** The characters that Markdown or HTML would turn into something else. */
const MARKUP = /[*_`#[\]<>~|\n]/g

export const markupOf = (text: string) => text.match(MARKUP)?.join('') ?? ''

/** The mark of a rendered Markdown value lands in its last piece. */
export const couldBeEndOf = (value: string, text: string) =>
  markupOf(value) !== markupOf(text) && value.replace(MARKUP, '').endsWith(text.replace(MARKUP, ''))
