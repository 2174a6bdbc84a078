import type { JsonObject } from '../content/document-record.js'
import { pages } from './pages.js'
import { stories } from './stories.js'

/** What a new database holds. */
export const seed: JsonObject[] = [
  ...pages,
  ...stories,
  {
    _id: 'coast-desk',
    _type: 'desk',
    title: 'Coast desk',
    bio: 'Covers everything between the high-water mark and the first hedge.',
  },
  {
    _id: 'travel-desk',
    _type: 'desk',
    title: 'Travel desk',
    bio: 'Takes the boat, even when there is a bridge.',
  },
  {
    _id: 'settings',
    _type: 'settings',
    title: 'Low Tide',
    footer: 'A sample magazine. Every word and picture on it can be edited in the studio.',
    edition: 'Edition No. 14',
  },
]
