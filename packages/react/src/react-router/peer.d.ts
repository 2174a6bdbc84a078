// The part of React Router that we use, so that building needs no copy of it. This file is not in
// `dist`, and test/frameworks checks the same sources against the real types.

declare module 'react-router' {
  export function useHref(to: string): string
  export function useLocation(): unknown
  export function useNavigate(): (to: string, options: { replace: boolean }) => unknown
  export function useRevalidator(): { revalidate(): Promise<void> }
}
