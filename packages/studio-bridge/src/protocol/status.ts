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

export function wrongOrigin(seen: string, allowed: string[], option: string): Diagnosis {
  const expected = allowed.join(', ')
  const message = `The other window is at ${seen}, but ${option} lists ${expected}. Add it there if it is yours.`
  return { code: 'wrong-origin', message, seen, expected }
}

export function wrongVersion(seen: number, expected: number): Diagnosis {
  const message = `The other window speaks protocol version ${seen}, this one ${expected}. Update Inkpath on the older side.`
  return { code: 'wrong-version', message, seen: `${seen}`, expected: `${expected}` }
}
