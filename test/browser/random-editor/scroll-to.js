/**
 * Brings an element to the middle, since a press on the frame's edge misses the page. The wheel
 * tells the overlay that the editor did this, so that it does not scroll back.
 */
export const scrollTo = (locator) =>
  locator.evaluate(
    (element) => {
      element.dispatchEvent(new WheelEvent('wheel', { bubbles: true }))
      element.scrollIntoView({ block: 'center' })
    },
    null,
    { timeout: 3000 },
  )
