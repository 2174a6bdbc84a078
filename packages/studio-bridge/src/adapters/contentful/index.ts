import type { Adapter } from '../../protocol/adapter.js'
import { linkOrigin } from '../../protocol/origins.js'
import { connectEditor } from './connect-editor.js'
import { contentfulMarkup, type Tally } from './markup.js'
import { createSubscriptions, type ContentfulSubscription } from './subscriptions.js'
export type { ContentfulSubscription } from './subscriptions.js'

const APPS = ['https://app.contentful.com', 'https://app.eu.contentful.com'] as const

export interface ContentfulOptions {
  /** The page's locale, such as `en-US`. */
  locale: string
  /**
   * The web app. For a space in the EU, name it so that links from attributes lead there.
   * @default both `https://app.contentful.com` and `https://app.eu.contentful.com`
   */
  origin?: string
  /** For attributes that name no space. */
  space?: string
  /** For attributes that name no environment. */
  environment?: string
}

export interface ContentfulAdapter extends Adapter {
  /** Calls `listener` with `data` as the editor changes it. Returns the function that stops. */
  subscribe<Data>(
    subscription: ContentfulSubscription<Data>,
    listener: (data: Data) => void,
  ): () => void
}

/** The adapter for Contentful's live preview. */
export function contentful(options: ContentfulOptions): ContentfulAdapter {
  if (typeof options?.locale !== 'string' || !options.locale) {
    throw new TypeError('Inkpath: contentful() needs the page\'s locale, such as "en-US".')
  }
  const { locale, origin } = options
  const subscriptions = createSubscriptions(locale)
  const tally: Tally = { manual: new Set(), automatic: new Set() }
  return {
    name: 'Contentful',
    origins: origin ? [origin] : [...APPS],
    markup: contentfulMarkup(linkOrigin(origin || APPS[0]), options, tally),
    connect: (host) => connectEditor(host, locale, subscriptions, tally),
    subscribe: subscriptions.add,
  }
}
