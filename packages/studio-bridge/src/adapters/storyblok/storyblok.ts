import { createListeners } from '../../protocol/listeners.js'
import type { Adapter } from '../adapter.js'
import type { Block } from './block.js'
import { connectEditor } from './connect-editor.js'
import { storyblokMarkup } from './markup.js'

export interface StoryblokOptions {
  /** @default 'https://app.storyblok.com' */
  origin?: string
  /** Relations that the editor resolves in the stories of `onInput`, such as `post.author`. */
  resolveRelations?: string[]
  /** How it resolves their links. */
  resolveLinks?: 'url' | 'story' | 'link'
  /** The language of fields that have no translation. */
  fallbackLang?: string
}

export interface StoryblokAdapter extends Adapter {
  /** Calls `listener` with the unsaved story on each change. Returns the function that stops. */
  onInput<Story = Record<string, unknown>>(listener: (story: Story) => void): () => void
}

/** The adapter for Storyblok's Visual Editor. */
export function storyblok(options: StoryblokOptions = {}): StoryblokAdapter {
  const { origin = 'https://app.storyblok.com' } = options
  const inputs = createListeners<never>()
  const blocks = new Map<unknown, Block>()
  let awaited: { uid: unknown; use(block: Block): void } | undefined

  function deliver() {
    const block = awaited && blocks.get(awaited.uid)
    if (!block) return
    awaited?.use(block)
    awaited = undefined
  }

  return {
    name: 'Storyblok',
    origins: [origin],
    markup: storyblokMarkup(origin.replace(/\/$/, ''), (block) => {
      blocks.set(block.uid, block)
      deliver()
    }),
    connect: (host) =>
      connectEditor(host, {
        config: {
          customParent: options.origin ?? null,
          resolveRelations: options.resolveRelations ?? null,
          resolveLinks: options.resolveLinks ?? null,
          fallbackLang: options.fallbackLang ?? null,
          preventClicks: false,
          initOnlyOnce: true,
        },
        whenShown(uid, use) {
          awaited = { uid, use }
          deliver()
        },
        onInput: (story) => inputs.notify(story as never),
      }),
    onInput: inputs.add,
  }
}
