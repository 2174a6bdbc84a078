// The part of Next.js that we use, so that building needs no copy of it. This file is not in
// `dist`, and test/frameworks checks the same sources against the real types.
// Next.js has no export map, so Node finds its entries only with their `.js`.

declare module 'next/headers.js' {
  export function draftMode(): Promise<{ isEnabled: boolean; enable(): void; disable(): void }>
  export function cookies(): Promise<{ get(name: string): { value: string } | undefined }>
  export function headers(): Promise<Pick<Headers, 'get'>>
}

declare module 'next/navigation.js' {
  export function usePathname(): string | null
  export function useSearchParams(): unknown
  export function useRouter(): Record<'push' | 'replace', (href: string) => void> & {
    refresh(): void
  }
}

declare module 'next/compat/router.js' {
  type Navigate = (
    url: string,
    as?: string,
    options?: { scroll?: boolean; locale?: false },
  ) => Promise<boolean>

  /** `null` under the App Router. */
  export function useRouter(): {
    basePath: string
    events: Record<'on' | 'off', (type: string, listener: () => void) => void>
    push: Navigate
    replace: Navigate
  } | null
}
