import { createContext, use } from 'react'
import type { PageData } from '../content.js'
import type { Router } from './use-router.js'

export const SiteContext = createContext<{ data: PageData; router: Router } | undefined>(undefined)

export function useSite() {
  const site = use(SiteContext)
  if (!site) throw new Error('useSite must be called inside <App>.')
  return site
}
