// The part of Astro that we use, so that building needs no copy of it. This file is not in `dist`,
// and test/frameworks checks the same sources against the real types.

declare module 'astro' {
  export interface AstroIntegration {
    name: string
    hooks: {
      'astro:config:setup'(tools: {
        config: { integrations: { name: string }[] }
        addMiddleware(middleware: { order: 'pre'; entrypoint: URL }): void
        injectRoute(route: { pattern: string; entrypoint: URL; prerender: boolean }): void
        updateConfig(config: {
          vite: { plugins: object[]; optimizeDeps: { exclude: string[]; include: string[] } }
        }): void
      }): void
      'astro:config:done'(tools: {
        config: { adapter?: object }
        injectTypes(file: { filename: string; content: string }): void
      }): void
    }
  }
  export type MiddlewareHandler = (
    context: { request: Request; url: URL; locals: object; isPrerendered: boolean },
    next: () => Promise<Response>,
  ) => Promise<Response>
}

declare module 'astro:env/server' {
  export function getSecret(name: string): string | undefined
}

declare module 'astro:transitions/client' {
  export function navigate(url: string, options: { history: 'push' | 'replace' }): Promise<void>
}
