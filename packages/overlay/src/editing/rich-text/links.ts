import { attempt } from '@inkpath/stega-encoder/internal'

/** Whether following this address cannot run a script. Relative ones count as the page's. */
export const isSafeLink = (href: string) =>
  /^(https?|mailto|tel):$/.test(attempt(() => new URL(href, 'https://host/').protocol) ?? '')

/** What an editor means by `example.com` or `ann@example.com`; `undefined` if it is no address. */
export function completeLink(typed: string): string | undefined {
  const text = typed.trim()
  const href = /^[^\s/:@]+@[^\s/:@]+\.\w+$/.test(text)
    ? `mailto:${text}`
    : /^[\w-]+(\.[\w-]+)+(:\d+)?([/?#]|$)/.test(text)
      ? `https://${text}`
      : text
  return href && !/\s/.test(href) && isSafeLink(href) ? href : undefined
}
