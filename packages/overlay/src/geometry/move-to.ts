export function moveTo(element: HTMLElement, x: number, y: number): void {
  element.style.left = `${x}px`
  element.style.top = `${y}px`
}

/** Lays a positioned element over a rectangle. */
export function cover(element: HTMLElement, { x, y, width, height }: DOMRect) {
  moveTo(element, x, y)
  element.style.width = `${width}px`
  element.style.height = `${height}px`
}
