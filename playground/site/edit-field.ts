import {
  editAttributes,
  formatPath,
  type EditAttributes,
  type PathSegment,
} from '@inkpath/stega-encoder'
import type { Document, PageData } from './content.js'

/**
 * Strings carry their own marks. Spread this on whatever else should be editable: a number, an
 * image, a reference, or an item of a list, which can then be dragged.
 */
export function editField(
  { showsDrafts }: PageData,
  { _id: id, _type: type }: Document,
  ...path: PathSegment[]
): EditAttributes {
  if (!showsDrafts) return {}
  return editAttributes({ origin: 'playground', data: { id, type, path: formatPath(path) } })
}
