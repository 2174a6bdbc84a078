import type { EditInfo } from '../edit-info.js'
import { findMarks } from './find-marks.js'

/** The edit info of the first whole mark in a text. Never throws. */
export function stegaDecode(text: string): EditInfo | undefined {
  return findMarks(text)[0]?.info
}

/** The edit info of every whole mark in a text. Never throws. */
export function stegaDecodeAll(text: string): EditInfo[] {
  return findMarks(text).map((mark) => mark.info)
}
