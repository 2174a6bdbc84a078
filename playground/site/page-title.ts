import { stegaClean } from '@inkpath/stega-encoder'
import type { PageData, View } from './content.js'

function viewTitle(view: View): string {
  if (view.name === 'page') return view.page.title
  if (view.name === 'story') return view.story.title
  return view.name === 'stories' ? 'Stories' : 'Not found'
}

/** Nobody can click a `<title>`, so its marks come off. */
export function pageTitle({ view, settings }: PageData): string {
  return stegaClean(`${viewTitle(view)} · ${settings.data[0].title}`)
}
