import type { Json } from '@inkpath/stega-encoder'
import { isEqual, isRecord, messageOf, pathOf } from '@inkpath/stega-encoder/internal'
import { assign, at, set, valueAt, type Patch } from '@inkpath/studio-bridge'
import { button, buttonRow, h } from '../../ui/elements.js'
import { pinPath, type EditingContext } from '../editing-context.js'
import { createInput } from '../popover/field-input.js'
import { openPanel, type Panel } from '../popover/open-panel.js'
import { startSession } from '../session/start-session.js'
import { askForPicture } from './ask-for-picture.js'
import { isAltName, type Picture } from './find-picture.js'
import { carriesFiles } from './take-drops.js'

/** Only what changed. A `set` is merged as text, which suits the alternative text but no URL. */
function patchesBetween(from: Json | undefined, to: Json | undefined): Patch[] {
  if (!isRecord(from) || !isRecord(to)) return [at([], set(to ?? null))]
  return Object.entries(to)
    .filter(([name, value]) => !isEqual(from[name], value))
    .map(([name, value]) =>
      isAltName(name) ? at([name], set(value)) : at([], assign({ [name]: value })),
    )
}

/** The member for the alternative text and its input, if the picture has one that may be written. */
function altOf(context: EditingContext, { node, altName }: Picture, value: Json | undefined) {
  const schema = context.describe(node).value
  const fields = schema?.type === 'object' ? schema.fields : {}
  const name = altName ?? Object.keys({ ...fields, ...(isRecord(value) && value) }).find(isAltName)
  if (!name || !isRecord(value) || fields[name]?.readOnly) return undefined
  const input = createInput({ type: 'string', multiline: false }, `${value[name] ?? ''}`, false)!
  return { name, input, title: fields[name]?.title ?? context.say('altText') }
}

/** A picture as a surface. One session covers picture and text, so Escape takes back both. */
function fillPanel(context: EditingContext, panel: Panel, picture: Picture, dropped?: File) {
  const { say, connection } = context
  const { field, node, image } = picture
  const document = context.store.getDocument(node).get()
  const path = pinPath(document, pathOf(node))
  let value = valueAt(document, path)
  let asking: AbortController | undefined
  let saveWhenChosen = false

  const alt = altOf(context, picture, value)
  const thumbnail = h('img', { alt: '', src: image.currentSrc || image.src })
  const status = h('p', { role: 'status' })
  const failure = h('p', { role: 'alert' })
  const reason = h('p', { role: 'alert' })
  const choices = h('div', { class: 'e-problem' })

  const session = startSession(
    context,
    { field, node, path },
    {
      show(next) {
        value = next
        alt?.input.write(valueAt(next, [alt.name]))
      },
      patches: patchesBetween,
      showProblem({ message, choice } = { message: '' }) {
        if (reason.textContent !== message) reason.textContent = message
        if (choice !== choices.firstChild) choices.replaceChildren(choice ?? '')
      },
      close() {
        asking?.abort()
        panel.close()
      },
    },
  )

  function change(next: Json) {
    value = isRecord(value) && isRecord(next) ? { ...value, ...next } : next
    session.change(value)
  }

  /** Leaving during an upload must not lose it. */
  function save() {
    if (asking) saveWhenChosen = true
    else session.save()
  }

  async function replace(file?: File) {
    asking?.abort()
    const own = (asking = new AbortController())
    saveWhenChosen = false
    failure.textContent = ''
    status.textContent = file ? say('uploading', { name: file.name }) : say('choosing')
    const choice = await askForPicture(connection, { node, file }, own.signal).catch((error) => {
      if (!own.signal.aborted) failure.textContent = messageOf(error)
    })
    if (own.signal.aborted) return
    asking = undefined
    status.textContent = choice ? say('replaced') : ''
    if (!choice) return
    change(choice.value)
    alt?.input.write(valueAt(value, [alt.name]))
    thumbnail.hidden = !/^https?:/.test(`${choice.url}`)
    if (!thumbnail.hidden) thumbnail.src = choice.url!
    if (saveWhenChosen) session.save()
    // The text described the old picture.
    else alt?.input.element.focus()
  }

  const sources = buttonRow()
  if (connection.can('pictures')) sources.append(button(say('replace'), () => void replace()))
  if (connection.can('uploads')) {
    const chooser = h('input', { type: 'file', accept: 'image/*', hidden: '' })
    chooser.onchange = () => {
      if (chooser.files?.[0]) void replace(chooser.files[0])
      chooser.value = ''
    }
    sources.append(
      button(say('upload'), () => chooser.click()),
      chooser,
    )
    // The panel is modal, so it gets the drops of the whole page.
    for (const type of ['dragover', 'drop'] as const) {
      const onDrag = (event: DragEvent) => {
        if (!carriesFiles(event)) return
        event.preventDefault()
        const file = event.dataTransfer!.files[0]
        if (type === 'drop' && file) void replace(file)
      }
      addEventListener(type, onDrag, { capture: true, signal: panel.signal })
    }
  }

  panel.signal.addEventListener('abort', session.end)
  panel.onOutside = save
  panel.onEscape = session.cancel
  panel.onEnter = (event) => {
    event.preventDefault()
    save()
  }
  if (alt) {
    const { element, read } = alt.input
    element.oninput = () => change({ [alt.name]: read()! })
    element.addEventListener('compositionstart', () => session.setComposing(true))
    element.addEventListener('compositionend', () => session.setComposing(false))
  }
  panel.fill(
    h('div', { class: 'e-picture' }, thumbnail, sources),
    status,
    failure,
    ...(alt ? [h('label', { class: 'e-labelled' }, alt.title, alt.input.element)] : []),
    reason,
    choices,
    buttonRow(button(say('cancel'), session.cancel), button(say('save'), save, true)),
  )
  if (dropped) void replace(dropped)
  else if (alt && 'setSelectionRange' in alt.input.element) {
    // On a button, typing would be lost, and a space would press it.
    const { element } = alt.input
    element.focus({ preventScroll: true })
    element.setSelectionRange(element.value.length, element.value.length)
  }
}

/** Opens a picture's panel, and uploads `file` if one was dropped. */
export async function editPicture(context: EditingContext, picture: Picture, file?: File) {
  const { say, guard } = context
  const { node } = picture
  const panel = openPanel(context, picture.field, context.describe(node).title)

  const handle = context.store.getDocument(node)
  if (handle.get() === undefined) {
    panel.alert(say('loading'))
    const failure = await handle.getSnapshot().then(() => undefined, messageOf)
    if (panel.signal.aborted) return
    if (failure) return panel.alert(failure)
  }
  const obstacle = guard.obstacleToTyping(node, pathOf(node))
  if (obstacle) panel.alert(say(obstacle))
  else if (!valueAt(handle.get(), pathOf(node).slice(0, -1))) panel.alert(say('gone'))
  else fillPanel(context, panel, picture, file)
}
