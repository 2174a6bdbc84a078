// Chooses a field's editor: the studio's own, the text in place, the popover or a picture's panel.
// The last two load when they are first needed.

import type { Point } from '../geometry/rects.js'
import { lifetimeOf } from '../lifetime.js'
import type { Field } from '../page/field.js'
import { keepEarlyKeys } from './early-keys.js'
import type { EditingContext } from './editing-context.js'
import { editInPlace, type EditRequest } from './in-place/edit-in-place.js'
import { keepKeyboard } from './keep-keyboard.js'
import { findPicture } from './pictures/find-picture.js'
import { takeDrops } from './pictures/take-drops.js'

const loadPopover = () => import('./popover/edit-in-popover.js')
const loadPicturePanel = () => import('./pictures/edit-picture.js')

/** Whether the studio shows its own editor. One that fails to answer does not. */
async function askStudio({ connection, measure }: EditingContext, editable: Field) {
  const { info, node } = editable
  const { x, y, width, height } = measure(editable)
  const reply = await connection
    .request('edit', { info, node, rect: { x, y, width, height } })
    .catch(() => undefined)
  return reply?.handled
}

/** Opens an editor in place, or else gives the function that opens a panel. */
type Prepare = (request: EditRequest) => Promise<(() => Promise<void>) | undefined>

/** Whichever editor opens gets what was typed while it loaded. */
async function openEditor(request: EditRequest, prepare: Prepare) {
  const keys = keepEarlyKeys()
  const isCurrent = () => request.isCurrent() && !keys.givenUp
  const openPanel = await prepare({ ...request, isCurrent }).finally(keys.release)
  if (!isCurrent()) return
  await openPanel?.()
  await keys.replay()
}

/** Takes files that are dropped on pictures, and gives the function that answers a double-click. */
export function createFieldEditor(context: EditingContext) {
  const { load } = lifetimeOf(context.signal)
  const withKeyboard = keepKeyboard(context)
  let latest: object | undefined

  if (context.options.editor === 'popover') void load(loadPopover())
  takeDrops(context, (picture, file) => {
    void load(loadPicturePanel()).then((module) => module?.editPicture(context, picture, file))
  })

  return async (field: Field, point?: Point) => {
    const isCurrent = (): boolean => request === latest && !context.signal.aborted
    const request: EditRequest = (latest = { field, point, isCurrent })
    if (context.connection.can('edit') && (await askStudio(context, field))) return
    if (!isCurrent()) return
    const picture = findPicture(context, field)
    if (picture) {
      return openEditor(request, async () => {
        const module = await load(loadPicturePanel())
        return module && (() => module.editPicture(context, picture))
      })
    }
    await withKeyboard(field, () =>
      openEditor(request, async (waiting) => {
        if (await editInPlace(context, waiting)) return
        const module = await load(loadPopover())
        return module && (() => module.editInPopover(context, field))
      }),
    )
  }
}
