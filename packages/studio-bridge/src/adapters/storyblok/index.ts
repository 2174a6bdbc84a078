export { storyblokAttributes } from './block.js'
export { isStoryblokPreview, type StoryblokPreviewOptions } from './is-storyblok-preview.js'
export { storyblok, type StoryblokAdapter, type StoryblokOptions } from './storyblok.js'
