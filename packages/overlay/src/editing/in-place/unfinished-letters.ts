/**
 * A render that takes an editor out of the page breaks off a composition, and leaves its letters as
 * text. The function that this gives tells of them once, so that the next input can replace them.
 */
export function watchUnfinished(element: HTMLElement, selectionStart: () => number) {
  let unfinished: { from: number; text: string } | undefined
  element.addEventListener('compositionstart', () => {
    unfinished = { from: selectionStart(), text: '' }
  })
  element.addEventListener('compositionupdate', ({ data }) => {
    if (unfinished) unfinished.text = data
  })
  // A browser may also send this while a script removes the element.
  element.addEventListener(
    'compositionend',
    () => queueMicrotask(() => void (element.isConnected && (unfinished = undefined))),
    true,
  )
  return () => {
    const taken = unfinished
    unfinished = undefined
    return taken && { ...taken, to: taken.from + taken.text.length }
  }
}
