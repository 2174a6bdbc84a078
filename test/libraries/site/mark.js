import { stegaEncode } from '@inkpath/stega-encoder'

export const mark = (text, path) =>
  stegaEncode(text, { origin: 'cms.test', data: { id: 'post', path } })
