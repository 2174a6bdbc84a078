import { stegaDecode, type EditInfo } from '@inkpath/stega-encoder'
import type { Markup, Reading } from '../adapter.js'
import { fromDottedPath } from '../dotted-path.js'
import { ANY_PROJECT, itemOf } from './item.js'

const PREFIX = 'data-datocms-content-link-'

/** `hrefs` gathers one editing URL for each record that is read, by its id. */
export function datocmsMarkup(hrefs: Map<string, string | undefined>): Markup {
  // A mark's `origin` is not the same everywhere, so DatoCMS is known by its URLs.
  function readInfo(info: EditInfo | undefined): Reading | undefined {
    const item = itemOf(info?.href, ANY_PROJECT)
    if (!info || !item) return undefined
    hrefs.set(item.itemId, info.href)
    const path = fromDottedPath(item.fieldPath ?? '')
    return { info, node: { id: item.itemId, type: item.itemTypeId, path } }
  }

  return {
    readInfo,
    attributes: [`${PREFIX}url`, `${PREFIX}source`],
    attributesWin: true,
    readElement(element) {
      const href = element.getAttribute(`${PREFIX}url`)
      const info = href
        ? { origin: 'DatoCMS', href }
        : stegaDecode(element.getAttribute(`${PREFIX}source`) ?? '')
      return info && (readInfo(info) ?? { info })
    },
    targetAttributes: [`${PREFIX}group`],
    boundaryAttributes: [`${PREFIX}boundary`],
  }
}
