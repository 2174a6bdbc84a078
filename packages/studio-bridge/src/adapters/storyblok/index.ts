import { createListeners } from '@inkpath/stega-encoder/internal'
import type { Adapter } from '../../protocol/adapter.js'
import { linkOrigin } from '../../protocol/origins.js'
import { createBlockControls } from './block-controls.js'
import { connectEditor } from './connect-editor.js'
import { storyblokMarkup } from './markup.js'
import { createShownBlocks } from './shown-blocks.js'
export { storyblokAttributes } from './markup.js'
export { isStoryblokPreview, type StoryblokPreviewOptions } from './is-storyblok-preview.js'

export interface StoryblokOptions {
  /** @default 'https://app.storyblok.com' */
  origin?: string
  /** Relations that the editor resolves in the stories of `onInput`, such as `post.author`. */
  resolveRelations?: string[]
  /** How it resolves their links. */
  resolveLinks?: 'url' | 'story' | 'link'
  /** The language of fields that have no translation. */
  fallbackLang?: string
  /**
   * The path of the open story once it has been saved with this new slug.
   * @default the page's path, with its last segment replaced
   */
  storyPath?: (slug: string) => string | undefined
}

export interface StoryblokAdapter extends Adapter {
  /** Calls `listener` with the unsaved story on each change. Returns the function that stops. */
  onInput<Story = Record<string, unknown>>(listener: (story: Story) => void): () => void
}

/** The adapter for Storyblok's Visual Editor. */
export function storyblok(options: StoryblokOptions = {}): StoryblokAdapter {
  const { origin = 'https://app.storyblok.com', storyPath } = options
  const inputs = createListeners<never>()
  const blocks = createShownBlocks()
  const controls = createBlockControls()
  let showsInput = false
  const config = {
    customParent: options.origin ?? null,
    resolveRelations: options.resolveRelations ?? null,
    resolveLinks: options.resolveLinks ?? null,
    fallbackLang: options.fallbackLang ?? null,
    preventClicks: false,
    initOnlyOnce: true,
  }
  return {
    name: 'Storyblok',
    origins: [origin],
    markup: storyblokMarkup(linkOrigin(origin), blocks.add),
    connect: (host) =>
      connectEditor(host, {
        config,
        blocks,
        controls,
        storyPath,
        onInput: (story) => inputs.notify(story as never),
      }),
    titleOf: (node) => controls.titleOf(blocks.at(node)?.name),
    // Without a listener, the page would not show what the menu has done.
    menuOf: (node) => (showsInput ? controls.menuOf(node) : []),
    onInput(listener) {
      showsInput = true
      return inputs.add(listener)
    },
  }
}
