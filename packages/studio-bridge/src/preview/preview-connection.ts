import type { Adapter } from '../protocol/adapter.js'
import type {
  Capability,
  Navigation,
  PreviewMessages,
  PreviewRequests,
  StudioMessages,
  Update,
} from '../protocol/messages.js'
import type { ConnectionStatus } from '../protocol/failures.js'

/** Connects the site's router to the studio's address bar. */
export interface HistoryAdapter {
  /** Call `navigate` whenever the site's route changes. Returns the function that stops it. */
  subscribe(navigate: (navigation: Navigation) => void): () => void
  /** The studio asks for this route. `url` is a path on the site's own origin. */
  update(navigation: Navigation): void
}

export interface PreviewOptions {
  /**
   * The studio's origins: exact, or with a wildcard subdomain such as `https://*.example.com`.
   * @default the page's own origin
   */
  allowedOrigins?: string | string[]
  /** @default Inkpath's own protocol */
  adapter?: Adapter
  /**
   * Fetches and renders the page's content again. Calls never overlap: those that come while the
   * promise is pending merge into one trailing call. Return `false` to get the default.
   * @default reloads the page, keeping the scroll position, unless the update is `live`
   */
  refresh?: (update: Update) => unknown
  /** @default reports the page's URL, and loads the URL that the studio asks for */
  history?: HistoryAdapter
}

export interface PreviewConnection {
  /** The same object until it changes. */
  readonly status: ConnectionStatus
  /** Also called with `connected` when the studio reloads, even if no gap was noticed. */
  onStatus(listener: (status: ConnectionStatus) => void): () => void
  /** Whether a studio is connected and has declared this. */
  can(capability: Capability): boolean
  /**
   * Tells whether the studio takes it. While unconnected it is dropped, but `toggle`, `documents`
   * and `navigate` repeat on connecting.
   */
  send<Type extends keyof PreviewMessages>(type: Type, payload: PreviewMessages[Type]): boolean
  /** Rejects with a `BridgeError`. */
  request<Type extends keyof PreviewRequests>(
    type: Type,
    payload: PreviewRequests[Type]['payload'],
  ): Promise<PreviewRequests[Type]['reply']>
  on<Type extends keyof StudioMessages>(
    type: Type,
    listener: (payload: StudioMessages[Type]) => void,
  ): () => void
  /** The last payload of this type, for those who join late. */
  latest<Type extends keyof StudioMessages>(type: Type): StudioMessages[Type] | undefined
  /** Runs the site's `refresh`, merged with any that is under way, and resolves when it ends. */
  refresh(update?: Update): Promise<void>
  /** While held, refreshes wait: a reload would take away what is being typed. */
  holdRefresh(): () => void
  /** Aborted by `destroy`, for whatever lives as long as the connection. */
  readonly signal: AbortSignal
  destroy(): void
}
