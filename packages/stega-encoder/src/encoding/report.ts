import { formatPath } from '../paths/path.js'
import { segmentsOf, type Trail } from '../paths/trail.js'
import type { Logger } from './options.js'
import type { Source } from './place.js'

const LABEL = '[inkpath]'
const SHOWN_CHARACTERS = 30

export interface Report {
  encoded(path: Trail, source: Source, text: string): void
  skipped(path: Trail, reason: string): void
  print(): void
}

/** Gathers what happened to each string of one response. */
export function createReport(logger: Logger): Report {
  const encoded: { path: string; document: string; sourcePath: string; value: string }[] = []
  const skipped = new Map<string, { path: string; reason: string; count: number }>()
  let skippedCount = 0

  const table = (title: string, rows: object[]) => {
    if (rows.length === 0) return
    logger.log?.(`${LABEL} ${title}`)
    if (logger.table) logger.table(rows)
    else logger.log?.(rows)
  }

  return {
    encoded(path, source, text) {
      encoded.push({
        path: formatPath(segmentsOf(path)),
        document: source.document.id,
        sourcePath: formatPath(segmentsOf(source.path)),
        value: text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text,
      })
    },
    skipped(trail, reason) {
      skippedCount++
      // The items of a list are mostly skipped alike, so they share a row.
      const path = formatPath(segmentsOf(trail)).replace(/\[\d+\]/g, '[]')
      const id = `${path} ${reason}`
      const row = skipped.get(id) ?? { path, reason, count: 0 }
      row.count++
      skipped.set(id, row)
    },
    print() {
      logger.log?.(`${LABEL} Strings encoded: ${encoded.length}, skipped: ${skippedCount}`)
      logger.groupCollapsed?.(`${LABEL} Details`)
      table('Encoded paths', encoded)
      table('Skipped paths', [...skipped.values()])
      if (logger.groupCollapsed) logger.groupEnd?.()
    },
  }
}

/** Says why a whole response stays plain. */
export function reportUnmarked(logger: Logger | undefined, reason: string): void {
  const message = `${LABEL} Nothing was encoded: ${reason}.`
  if (logger?.warn) logger.warn(message)
  else logger?.log?.(message)
}
