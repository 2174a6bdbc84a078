import { planDocument } from '../document/encode-document.js'
import { keyIn } from '../paths/item-segments.js'
import { isRecord } from '../internal/errors.js'
import { listValues } from './list-values.js'
import { readTable, type SourcedValue, type Sources } from './table.js'

/** Documents as they are stored, which a template in any language can print. */
export interface SourceDocuments {
  origin?: string
  documents: readonly { id: string | number; type?: string; locale?: string; value: object }[]
}

/**
 * The values in either form of sources. A malformed document is skipped, and `onSkip` is told why.
 * @throws TypeError that says what is wrong with the sources as a whole.
 */
export function* readSources(
  sources: unknown,
  onSkip: (cause: string) => void,
): Generator<SourcedValue> {
  const { version, documents, origin } = isRecord(sources) ? sources : ({} as Record<string, never>)
  if (version === 1 && !documents) return yield* readTable(sources as Sources)
  if (version !== undefined && version !== 1) {
    throw new TypeError(`their version is ${JSON.stringify(version)}, not 1. Update the overlay`)
  }
  if (!Array.isArray(documents)) {
    throw new TypeError('they are neither the `sources` of extractSources nor { documents: [] }')
  }
  for (const [index, document] of (documents as Record<string, unknown>[]).entries()) {
    const id = keyIn(document, 'id')
    if (id === undefined || typeof document.value !== 'object' || !document.value) {
      onSkip(`documents[${index}] needs an \`id\`, and an object as its \`value\``)
      continue
    }
    const [type, locale] = ['type', 'locale'].map((name) => keyIn(document, name)?.toString())
    const named = typeof origin === 'string' && origin
    const plan = planDocument('sources', document.value, { origin: named || '-', id, type, locale })
    for (const listed of listValues(document.value, plan, {})) {
      if (!named) delete listed.info.origin
      yield listed
    }
  }
}
