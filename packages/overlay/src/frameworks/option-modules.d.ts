// The modules that the Astro integration and the Nuxt module make of a site's options.

declare module 'virtual:inkpath/config' {
  const options: import('./draft/draft-options.js').ConfigOptions
  export default options
}

declare module 'virtual:inkpath/server' {
  const options: import('./draft/draft-options.js').DraftOptions
  export default options
}

declare module 'virtual:inkpath/client' {
  const options: import('../options.js').VisualEditingOptions
  export default options
}

declare module '#inkpath/server' {
  export { default } from 'virtual:inkpath/server'
}

declare module '#build/inkpath-client.mjs' {
  export { default } from 'virtual:inkpath/client'
}
