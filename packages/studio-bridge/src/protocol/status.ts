/** Why there is no connection, as far as the browser lets one end tell. */
export interface Diagnosis {
  code:
    | 'no-studio'
    | 'no-runtime'
    | 'wrong-origin'
    | 'wrong-version'
    | 'framing-refused'
    | 'not-loaded'
    | 'lost'
  /** The cause and the remedy, for a person. */
  message: string
  seen?: string
  expected?: string
}

export interface ConnectionStatus {
  /** `standalone`: the page is in neither a frame nor a popup, so no studio can reach it. */
  state: 'standalone' | 'connecting' | 'connected' | 'disconnected'
  diagnosis?: Diagnosis
}
