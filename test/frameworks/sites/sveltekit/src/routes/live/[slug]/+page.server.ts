export { load } from '../../stories/[slug]/+page.server'
