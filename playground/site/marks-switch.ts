import type { PageData } from './content.js'

/** The link that turns marks off or on, for an editor who sees drafts. */
export function marksSwitch({ showsDrafts, sources, path }: PageData) {
  if (!showsDrafts) return undefined
  const query = new URLSearchParams({ marks: sources ? 'on' : 'off', path })
  return {
    href: `/api/marks?${query}`,
    title: sources ? 'Serve with marks' : 'Serve without marks',
  }
}

const asItIs = <Result>(result: Result) => result

/** A live query marks its results in the browser, unless it is told not to. */
export const liveEncoding = ({ sources }: PageData) => (sources ? { encode: asItIs } : {})
