import { formatPath, parsePath, type PathSegment } from '@inkpath/stega-encoder'

/** Inputs that hold many fields in one element, as rich text does. Each has `data-own-fields`. */
export const ownFields = new WeakMap<
  Element,
  { focus(path: PathSegment[]): void; path(): PathSegment[] }
>()

/** The path of the field that has the focus in this element. */
export function focusedPath(element: Element): string | undefined {
  const path = ownFields.get(element.closest('[data-own-fields]')!)?.path()
  return path ? formatPath(path) : element.closest<HTMLElement>('[data-path]')?.dataset.path
}

/** The form's element for a path, or for the nearest of its parents that has one. */
function elementFor(form: HTMLElement, path: string): HTMLElement | undefined {
  for (const segments = parsePath(path); segments.length > 0; segments.pop()) {
    const selector = `[data-path="${CSS.escape(formatPath(segments))}"]`
    const element = form.querySelector<HTMLElement>(selector)
    if (element) return element
  }
  return undefined
}

/** Unfolds a field, scrolls to it and puts the caret at its end, or selects its text. */
export function revealField(form: HTMLElement, path: string, { select = false } = {}): void {
  const element = elementFor(form, path)
  if (!element) return
  for (const details of form.querySelectorAll('details')) {
    if (details.contains(element) || details.parentElement === element) details.open = true
  }
  element.scrollIntoView({ block: 'nearest' })
  element.animate({ backgroundColor: ['var(--accent-soft)', 'transparent'] }, 1200)

  ownFields.get(element.querySelector(':scope > [data-own-fields]')!)?.focus(parsePath(path))
  // A whole section has no control, and the keyboard stays in the preview, where it can move it.
  const control = element.querySelector<HTMLElement>(':scope > :is(input, textarea, select)')
  control?.focus({ preventScroll: true })
  if (control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) {
    if (select) control.select()
    else if (control.selectionStart !== null) control.selectionStart = control.value.length
  }
}
