// What a reader takes for one character or one word, which the browser's own editing does not
// always agree with: Backspace takes a family emoji or an accented letter apart.

const segmentAt = (text: string, index: number, granularity: 'word' | 'grapheme') =>
  new Intl.Segmenter(undefined, { granularity }).segment(text).containing(index)

/** The length of the visible character before (-1) or after (1) a position; 0 if there is none. */
export const characterLength = (text: string, position: number, direction: -1 | 1) =>
  segmentAt(text, direction < 0 ? position - 1 : position, 'grapheme')?.segment.length ?? 0

/** The start and the end of the word that touches a position; else the position, twice. */
export function wordAround(text: string, position: number): [number, number] {
  const word = [position, position - 1]
    .map((index) => segmentAt(text, index, 'word'))
    .find((segment) => segment?.isWordLike)
  return word ? [word.index, word.index + word.segment.length] : [position, position]
}
