/** Titles by `src`. The CMS serves the files from `cms/images`. */
export const imageLibrary = {
  '/images/lighthouse.svg': 'Lighthouse',
  '/images/ferry.svg': 'Night ferry',
  '/images/salt.svg': 'Salt pans',
  '/images/dunes.svg': 'Dunes',
  '/images/pools.svg': 'Rock pools',
  '/images/harbour.svg': 'Harbour',
}
