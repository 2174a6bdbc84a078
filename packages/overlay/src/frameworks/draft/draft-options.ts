import type { DraftModeOptions } from '@inkpath/studio-bridge/draft-mode'

export interface DraftOptions extends Partial<DraftModeOptions> {
  /**
   * The studio's origins.
   * @default those in the environment, separated by spaces
   */
  allowedOrigins?: string | string[]
  /**
   * The path that `/enable` and `/disable` are added to, within the site's base path.
   * @default '/api/draft'
   */
  route?: string
  /**
   * Whether a draft page says so, and offers an exit.
   * @default true
   */
  banner?: boolean
}

/** What a framework's config file can hold: it is copied into the build, as JSON. */
export type ConfigOptions = Omit<DraftOptions, 'secret' | 'authorize'>

export function routeOf({ route = '/api/draft' }: DraftOptions): string {
  if (/^(\/[\w.~-]+)+\/?$/.test(route)) return route.replace(/\/$/, '')
  throw new TypeError(
    `Inkpath: route is ${JSON.stringify(route)}. Give a path such as "/api/draft".`,
  )
}

/** Files in a site's root for what JSON cannot hold. Each exports its options as the default. */
export const optionFiles = (side: 'client' | 'server') =>
  ['ts', 'js', 'mts', 'mjs'].map((extension) => `inkpath.${side}.${extension}`)

/** Refuses what would be lost on the way into the build, or be exposed in it. */
export function checkConfig(options: object, secretName: string) {
  const known = ['allowedOrigins', 'route', 'banner', 'maxAge', 'cookieName', 'secure']
  const name = Object.keys(options).find((key) => !known.includes(key))
  if (name === undefined) return
  const remedy =
    name === 'secret'
      ? `Set ${secretName} in the environment.`
      : `Export authorize from inkpath.server.ts, and the overlay's options from inkpath.client.ts.`
  throw new TypeError(`Inkpath: "${name}" is no option of the config file. ${remedy}`)
}
