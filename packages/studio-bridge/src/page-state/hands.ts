/** Longer than the gap within a double-click, or between two keys. */
const PAUSE_MS = 500

const INPUT = ['pointerdown', 'pointerup', 'pointercancel', 'keydown', 'wheel']

/** The browser's own menu, or another window, takes the release of a button. */
const TAKEN = ['contextmenu', 'blur']

const EVENTS = [...INPUT, ...TAKEN, 'pointermove']

/** Knows whether the editor is using the page, so that it is not replaced at that moment. */
export class Hands {
  /** Each tells whether something is open that a reload would close, such as a menu. */
  readonly holding = new Set<() => boolean | undefined>()
  private pressed = false
  private lastInput = -Infinity
  private lastMove = -Infinity

  constructor(signal: AbortSignal) {
    if (typeof window === 'undefined') return
    const page = window
    const note = (event: Event) => this.note(event)
    for (const type of EVENTS) page.addEventListener(type, note, { capture: true, passive: true })
    signal.addEventListener('abort', () => {
      for (const type of EVENTS) page.removeEventListener(type, note, { capture: true })
    })
  }

  get areOn(): boolean {
    const recent = Date.now() - this.lastInput < PAUSE_MS
    return this.pressed || recent || [...this.holding].some((isHolding) => isHolding())
  }

  /** A pointer on its way to a field is about to click. */
  get areNear(): boolean {
    return this.areOn || Date.now() - this.lastMove < PAUSE_MS
  }

  private note(event: Event) {
    if (TAKEN.includes(event.type)) {
      // A press also takes the focus from an element.
      if (event.type !== 'blur' || !(event.target instanceof Node)) this.pressed = false
      return
    }
    if ('buttons' in event) this.pressed = Boolean(event.buttons)
    if (event.type === 'pointermove') this.lastMove = Date.now()
    else this.lastInput = Date.now()
  }
}
