// The part of Nuxt and its server that we use, so that building needs no copy of them. This file is
// not in `dist`, and test/frameworks checks the same sources against the real types.

declare module 'nuxt/schema' {
  export type NuxtModule<Options> = (options: Options) => unknown
  type Manifest = Record<string, { file: string; dynamicImports?: string[] }>
  export interface Nuxt {
    options: {
      rootDir: string
      runtimeConfig: Record<string, unknown>
      build: { transpile: string[] }
      vite: { optimizeDeps?: { exclude?: string[] } }
    }
    hook(name: 'build:manifest', listener: (manifest: Manifest) => void): void
  }
}

declare module 'nuxt/kit' {
  import type { Nuxt, NuxtModule } from 'nuxt/schema'

  interface Template {
    filename: string
    getContents(): string | Promise<string>
  }
  export function defineNuxtModule<Options>(definition: {
    meta: { name: string; configKey: string }
    setup(options: Options, nuxt: Nuxt): void
  }): NuxtModule<Options>
  export function createResolver(base: string): { resolve(path: string): string }
  export function findPath(paths: string[], options: { cwd: string }): Promise<string | null>
  export function addVitePlugin(plugin: {
    name: string
    generateBundle(
      options: unknown,
      bundle: Record<string, { moduleIds: string[] } | { source: unknown }>,
    ): void
  }): void
  export function addImports(entry: { name: string; from: string }): void
  export function addPlugin(plugin: { src: string; mode: 'client' }): void
  export function addServerHandler(entry: {
    route: string
    middleware: true
    handler: string
  }): void
  export function addServerPlugin(path: string): void
  export function addServerTemplate(template: Template): void
  export function addTemplate(template: Template): void
  export function addTypeTemplate(template: Template, sides: { nuxt: true; nitro: true }): void
}

declare module 'nuxt/app' {
  interface NuxtApp {
    hooks: {
      hookOnce(name: 'app:suspense:resolve', listener: () => void): void
      callHookParallel(name: 'app:data:refresh', keys: undefined): Promise<unknown>
    }
    payload: { _errors: Record<string, { statusCode?: number } | undefined> }
    vueApp: { _context: object }
    runWithContext(run: () => unknown): unknown
  }
  export function defineNuxtPlugin(setup: (app: NuxtApp) => void): unknown
  export function useNuxtApp(): NuxtApp
  export function useRequestEvent(): import('h3').H3Event | undefined
  export function useRouter(): Record<'push' | 'replace', (path: string) => unknown> & {
    afterEach(listener: () => void): void
  }
  export function useRuntimeConfig(): { app: { baseURL: string } }
  export function useState<Value>(key: string, create: () => Value): import('vue').Ref<Value>
}

declare module 'h3' {
  export interface H3Event {
    path: string
    handled: boolean
    headers: Headers
    context: Record<string, unknown>
  }
  export function defineEventHandler(handle: (event: H3Event) => unknown): unknown
  export function getRequestURL(event: H3Event): URL
  export function setResponseHeaders(event: H3Event, headers: Record<string, string>): void
  export function toWebRequest(event: H3Event): Request
}

declare module 'nitropack/runtime' {
  export function useRuntimeConfig(): object
}

declare module 'nitropack/types' {
  import type { H3Event } from 'h3'

  export interface NitroApp {
    hooks: {
      hook(name: 'request' | 'beforeResponse', listener: (event: H3Event) => unknown): void
      hook(
        name: 'render:html',
        listener: (html: { head: string[] }, context: { event: H3Event }) => void,
      ): void
    }
  }
}
