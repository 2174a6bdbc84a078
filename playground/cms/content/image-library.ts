/** Titles by `src`. The CMS serves the files from `cms/images`. */
export const imageLibrary = {
  '/images/lighthouse.svg': 'Lighthouse',
  '/images/ferry.svg': 'Night ferry',
  '/images/salt.svg': 'Salt pans',
  '/images/dunes.svg': 'Dunes',
  '/images/pools.svg': 'Rock pools',
  '/images/harbour.svg': 'Harbour',
}

/** In bytes. */
export const MAX_UPLOAD = 5_000_000
export const tooLarge = 'A picture may be 5 MB at most. Choose a smaller file.'

export const isUpload = (src: unknown) =>
  typeof src === 'string' && /^\/uploads\/[\da-f]{64}\.(png|jpeg|gif|webp)$/.test(src)
