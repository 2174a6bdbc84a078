import { cover } from '../../geometry/move-to.js'
import { distanceTo } from '../../geometry/rects.js'
import { h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { findPicture, type Picture } from './find-picture.js'

export const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files')

/** Takes a file that is dropped on a picture. Drops elsewhere stay the site's. */
export function takeDrops(context: EditingContext, onDrop: (picture: Picture, file: File) => void) {
  const { page, view, state, connection, freshness, measure, say, signal } = context
  const target = h('div', { class: 'e-drop' }, h('span', {}, say('dropToReplace')))

  /** Also one under a caption or a stretched link, but none under a dialog or a control. */
  function pictureAt(event: DragEvent) {
    const possible = state.active && connection.can('uploads') && !freshness.published
    const hit = event.composedPath()[0]
    if (!possible || !carriesFiles(event) || !(hit instanceof Element)) return undefined
    const around = hit.matches('input') ? hit : (hit.parentElement ?? hit)
    return page
      .list()
      .flatMap((field) => findPicture(context, field) ?? [])
      .findLast(
        ({ image, field }) =>
          image === hit ||
          (around !== document.body &&
            around.contains(image) &&
            !distanceTo([measure(field)], event)),
      )
  }

  function onDrag(event: DragEvent) {
    const picture = event.type === 'dragleave' ? undefined : pictureAt(event)
    if (!picture || event.type === 'drop') target.remove()
    if (!picture) return
    event.preventDefault()
    event.stopImmediatePropagation()
    const file = event.dataTransfer!.files[0]
    if (event.type === 'drop') return file && onDrop(picture, file)
    cover(target, measure(picture.field))
    if (!target.isConnected) view.root.append(target)
  }

  for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, onDrag, { capture: true, signal })
  }
}
