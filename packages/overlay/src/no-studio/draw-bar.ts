import { onAbort } from '@inkpath/stega-encoder/internal'
import type { DocumentStore } from '@inkpath/studio-bridge'
import type { VisualEditingController } from '../controller.js'
import type { VisualEditingOptions } from '../options.js'
import { button, css, h } from '../ui/elements.js'
import type { Layer } from '../ui/layer.js'
import { barWords, type BarWord } from './words.js'

const styles = css`
  .n-bar {
    position: fixed;
    inset: auto 0 16px;
    display: flex;
    gap: 4px;
    align-items: center;
    width: fit-content;
    max-width: calc(100vw - 16px);
    margin: auto;
    padding: 6px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 6px);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
    pointer-events: auto;
  }
  .n-bar [role='status'] {
    min-width: 7em;
    padding-inline: 8px;
    color: var(--_muted);
  }
  .n-bar button {
    padding: 6px 10px;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  .n-bar button:hover {
    background: var(--_border);
  }
  .n-bar button:disabled {
    background: none;
    opacity: 0.45;
    cursor: default;
  }
  .n-bar button.e-primary {
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .n-bar :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  /* Notices stand above the bar, and not over its buttons. */
  div.e-notices {
    margin-bottom: 60px;
  }
  /* The bar says how saving stands. */
  .e-notices .e-status {
    display: none;
  }
`

interface BarParts {
  controller: VisualEditingController
  options: Pick<VisualEditingOptions, 'words' | 'onLeave'>
  layer: Pick<Layer, 'root' | 'addStyles'>
  /** The page's store, and the one that talks to the source. */
  store: DocumentStore
  saver: DocumentStore
  /** Whether the page lacks saved changes that only a build can bring. */
  isBehind(): boolean | undefined
}

/** Shows how saving stands, and offers undo, redo and leaving. */
export function drawBar({ controller, options, layer, store, saver, isBehind }: BarParts) {
  const say = (word: BarWord) => options.words?.[word] ?? barWords[word]
  const status = h('span', { role: 'status' })
  const undo = button(say('barUndo'), () => store.undo())
  const redo = button(say('barRedo'), () => store.redo())
  const done = button(say('barLeave'), leave, true)
  const attributes = { class: 'n-bar', part: 'bar', role: 'group', 'aria-label': say('bar') }
  const bar = h('div', attributes, status, undo, redo, done)

  /** An edit that cannot be saved keeps the editor here, and the status says so. */
  function leave() {
    store.flush().then(() => {
      controller.destroy()
      options.onLeave?.()
    }, update)
  }

  function stateOfSaving(): BarWord {
    const { saving, refused, canUndo, canRedo } = store.state
    if (refused.length) return 'barRefused'
    if (saver.state.saving === 'offline') return 'barOffline'
    if (saving !== 'saved') return 'barSaving'
    if (canUndo || canRedo) return isBehind() ? 'barBehind' : 'barSaved'
    return isBehind() ? 'barOlder' : 'barHint'
  }

  function update() {
    const text = say(stateOfSaving())
    if (status.textContent !== text) status.textContent = text
    status.title = saver.state.error ?? ''
    undo.disabled = !store.state.canUndo
    redo.disabled = !store.state.canRedo
  }

  layer.addStyles(styles)
  layer.root.append(bar)
  update()
  onAbort(controller.connection.signal, store.onState(update), saver.onState(update))
  return update
}
