// Chooses a field's editor: the studio's own, the text in place, the popover or a picture's panel.
// The last two load when they are first needed.

import type { Point } from '../geometry/rects.js'
import { lifetimeOf } from '../lifetime.js'
import type { Field } from '../page/field.js'
import type { EditingContext } from './editing-context.js'
import { keepKey, typeAgain, type EarlyKeys } from './in-place/early-keys.js'
import { editInPlace, type EditRequest } from './in-place/edit-in-place.js'
import { keepKeyboard } from './keep-keyboard.js'
import { captureKeys } from './keys.js'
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

/** Opens a panel once its code is there, and types into it what was typed meanwhile. */
async function openWhenLoaded<Module>(
  { signal }: EditingContext,
  { isCurrent }: EditRequest,
  chunk: Promise<Module>,
  open: (module: Module) => Promise<void>,
) {
  const waiting = new AbortController()
  const early: EarlyKeys = []
  captureKeys(waiting.signal, (event) => {
    if (event.key === 'Escape') waiting.abort()
    else keepKey(early, event)
  })
  addEventListener('mousedown', ({ detail }) => detail === 1 && waiting.abort(), {
    capture: true,
    signal: waiting.signal,
  })
  const module = await lifetimeOf(signal).load(chunk)
  const isWanted = isCurrent() && !waiting.signal.aborted
  waiting.abort()
  if (!module || !isWanted) return
  await open(module)
  await typeAgain(early)
}

async function openEditor(context: EditingContext, request: EditRequest) {
  if (await editInPlace(context, request)) return
  await openWhenLoaded(context, request, loadPopover(), ({ editInPopover }) =>
    editInPopover(context, request.field),
  )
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
    if (!picture) return withKeyboard(field, () => openEditor(context, request))
    await openWhenLoaded(context, request, loadPicturePanel(), ({ editPicture }) =>
      editPicture(context, picture),
    )
  }
}
