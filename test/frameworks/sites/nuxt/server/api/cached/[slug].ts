export { default } from '../stories/[slug]'
