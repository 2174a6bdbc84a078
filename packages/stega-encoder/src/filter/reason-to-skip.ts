import type { FilterContext, FilterInput, FilterOptions } from '../encoding/options.js'
import type { Source } from '../encoding/place.js'
import type { Role } from '../encoding/rich-text.js'
import { segmentsOf, trailOf, type Trail } from '../paths/trail.js'
import { MAX_LENGTH, markPosition } from '../placement/mark-position.js'
import { isBlank, machineKindOf } from './machine-values.js'
import { matchPattern, parsePattern, type PathPattern } from './path-pattern.js'
import { keyOf, metadataKeyOf } from './field-names.js'
import { machineShapeOf } from './value-shapes.js'

/**
 * Whether a string looks like text for people, by its value and the names on its paths. The one
 * that `encodeSourceMapAtPath` is handed also knows rich text and the `include` and `skip` options.
 */
export function filterDefault(input: Partial<FilterInput> & { value: string }): boolean {
  const { value } = input
  if (value.length > MAX_LENGTH) return false
  const path = trailOf(input.path ?? [])
  const sourcePath = trailOf(input.sourcePath ?? [])
  const reason = metadataReason(path, sourcePath) ?? technicalReason(value, path, sourcePath)
  return !reason && markPosition(value) !== undefined
}

function metadataReason(path: Trail, sourcePath: Trail): string | undefined {
  const key = metadataKeyOf(sourcePath) ?? metadataKeyOf(path)
  return key && `under the key "${key}"`
}

function technicalReason(
  value: string,
  path: Trail,
  sourcePath: Trail,
  role?: Role,
): string | undefined {
  const stored = keyOf(sourcePath)
  const shown = keyOf(path)
  const technical = stored?.expects === 'technical' ? stored : shown
  if (technical?.expects === 'technical') return `the key "${technical.name}" is technical`
  // A query may rename a field, so either name can say what it holds.
  const key =
    !stored || stored.expects === 'anything' || shown?.expects === 'prose' ? shown : stored
  const expects = role === 'text' ? 'prose' : (key?.expects ?? 'anything')
  const kind = machineKindOf(value) ?? machineShapeOf(value, expects)
  return kind && `the value is ${kind}`
}

interface Candidate {
  value: string
  path: Trail
  source: Source
  role: Role
  /** A mark fits somewhere without changing how the value renders as markup or as a message. */
  hasRoom: boolean
}

/** The filter's options, with their patterns parsed. */
export interface Filter {
  options: FilterOptions
  include: PathPattern[] | undefined
  skip: PathPattern[] | undefined
}

export function readFilter(options: FilterOptions): Filter {
  const parse = (patterns?: readonly string[]) => patterns?.map((text) => parsePattern(text)!)
  return { options, include: parse(options.include), skip: parse(options.skip) }
}

const REFUSED = 'refused by `encodeSourceMapAtPath`'
const SKIPPED = 'matches a `skip` pattern'

/** Whether this reason is the site's own choice, and not the default filter's. */
export const isExcluded = (reason: string | undefined) => reason === REFUSED || reason === SKIPPED

/** The reason to leave a string plain, or `undefined` to mark it. */
export function reasonToSkip(filter: Filter, candidate: Candidate): string | undefined {
  const { encodeSourceMapAtPath, logger } = filter.options
  if (!encodeSourceMapAtPath) return byDefault(filter, candidate)

  const { value, path, source } = candidate
  const verdict = encodeSourceMapAtPath({
    path: segmentsOf(path) as FilterContext['path'],
    sourcePath: segmentsOf(source.path),
    value,
    document: source.document,
    filterDefault: (input = {}) =>
      !byDefault(filter, {
        role: candidate.role,
        value: input.value ?? value,
        path: input.path ? trailOf(input.path) : path,
        source: input.sourcePath ? { ...source, path: trailOf(input.sourcePath) } : source,
        hasRoom:
          input.value === undefined || input.value === value
            ? candidate.hasRoom
            : markPosition(input.value) !== undefined,
      }),
  })
  if (verdict === undefined) return byDefault(filter, candidate)
  if (verdict) return undefined
  return (logger && byDefault(filter, candidate)) ?? REFUSED
}

function byDefault({ include, skip }: Filter, candidate: Candidate): string | undefined {
  const { value, path, source, role, hasRoom } = candidate
  if (role === 'structure' || role === 'node') return 'structure of rich text'
  if (skip && bestMatch(skip, candidate)) return SKIPPED
  // Including `seo` asks for its texts, not for the ids and URLs among them.
  const included = include && bestMatch(include, candidate)
  const reason =
    included === 'exact' && !isBlank(value)
      ? undefined
      : (source.advice ??
        (included ? undefined : metadataReason(path, source.path)) ??
        technicalReason(value, path, source.path, role))
  if (reason || hasRoom) return reason
  // A bare URL has no safe place for a mark, but gets one if `include` names it.
  return included === 'exact' && !/\s/.test(value)
    ? undefined
    : 'markup or a message with no text that could hold a mark'
}

function bestMatch(patterns: PathPattern[], { path, source }: Candidate) {
  const paths = [segmentsOf(path), segmentsOf(source.path)]
  const matches = patterns.flatMap((pattern) => paths.map((path) => matchPattern(pattern, path)))
  return matches.includes('exact') ? 'exact' : matches.find(Boolean)
}
