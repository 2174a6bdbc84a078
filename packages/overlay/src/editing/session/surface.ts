import type { Json } from '@inkpath/stega-encoder'
import type { DraftOptions, Patch } from '@inkpath/studio-bridge'

/** Why what a surface shows is not saved. */
export interface Problem {
  message: string
  /** What was typed is no value of the field's type. */
  invalid?: boolean
  /** The two versions of a conflict, with the buttons that choose between them. */
  choice?: HTMLElement
}

/** Shows one field's value, and reports what the editor does to its session. It never saves. */
export interface Surface {
  /**
   * Shows the value at the start, and again when someone else has changed it. The caret must stay
   * with its text. It is never called for the surface's own change, nor during a composition.
   */
  show(value: Json | undefined): void
  /**
   * For a structured value: the patches, relative to the field, that turn `from` into `to`. A
   * `set` of a string is merged as text.
   * @default the whole value is written
   */
  patches?(from: Json | undefined, to: Json | undefined): Patch[]
  /** For a structured value: joins its edit with a colleague's, as the draft's `merge` does. */
  merge?: DraftOptions['merge']
  /** @default the page's notices show it */
  showProblem?(problem: Problem | undefined): void
  /** The session has ended, for whatever reason. Leave no trace. */
  close(): void
}
