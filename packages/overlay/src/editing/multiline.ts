import type { SchemaValue } from '@inkpath/studio-bridge'

/** Longer text gets a box that wraps, though it may still be one line. */
export const SHORT_TEXT = 40

/** Whether a text may have line breaks. */
export function isMultiline(schema: SchemaValue | undefined, text: string): boolean {
  const declared = schema?.type === 'string' ? schema.multiline : undefined
  return text.includes('\n') || (declared ?? text.length > SHORT_TEXT)
}
