// The part of SvelteKit that we use, so that building needs no copy of it. This file is not in
// `dist`, and test/frameworks checks the same sources against the real types.

declare module '@sveltejs/kit' {
  interface RequestEvent {
    url: URL
    request: Request
    locals: App.Locals
  }
  export type Handle = (input: {
    event: RequestEvent
    resolve(
      event: RequestEvent,
      options?: { transformPageChunk(chunk: { html: string }): string },
    ): Promise<Response>
  }) => Promise<Response>
}

declare module '$app/navigation' {
  export function goto(url: string, options: { replaceState: boolean }): Promise<void>
  export function refreshAll(): Promise<void>
}

declare module '$app/paths' {
  export function resolve(path: string): string
}

declare module '$app/state' {
  export const navigating: { complete: Promise<void> | null }
  export const page: { url: URL; status: number; error: { message: string } | null }
}

declare module '$env/dynamic/private' {
  export const env: Record<string, string | undefined>
}
