export { showDraftBanner, type DraftBannerOptions } from './show-draft-banner.js'
