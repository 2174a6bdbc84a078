export { default } from '../components/vue-options.js'
