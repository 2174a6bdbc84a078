import { parsePattern } from '../filter/path-pattern.js'

/** What each option must be: in words, and as a test. A test that passes `undefined` is optional. */
export type OptionRules = Record<string, [expected: string, test: (value: unknown) => boolean]>

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''
export const isFunction = (value: unknown) => typeof value === 'function'

export function optional(test: (value: unknown) => boolean) {
  return (value: unknown) => value === undefined || test(value)
}

const isPatternList = (value: unknown) =>
  Array.isArray(value) && value.every((pattern) => isText(pattern) && parsePattern(pattern))

export function filterRules(): OptionRules {
  const patterns = "a list of path patterns, such as ['seo.title', 'rows[].size', '**.sku']"
  return {
    encodeSourceMapAtPath: ['a function', optional(isFunction)],
    include: [patterns, optional(isPatternList)],
    skip: [patterns, optional(isPatternList)],
    logger: ['an object like `console`', optional((value) => typeof value === 'object' && !!value)],
  }
}

export function keyRules(): OptionRules {
  const isName = (name: unknown) => isText(name) && name !== '__proto__'
  return {
    keyName: [
      "a property name or a list of them, such as 'id'",
      optional((value) => [value].flat().every(isName)),
    ],
  }
}

export function encodeRules(): OptionRules {
  return {
    origin: ["a name for the CMS, such as 'cms.example'", isText],
    href: ['a function from a node to a URL', optional(isFunction)],
    data: ['a function from a node to JSON', optional(isFunction)],
    ...keyRules(),
    ...filterRules(),
  }
}

/** @throws TypeError that names the first option which is wrong, missing or unknown. */
export function checkOptions(caller: string, options: unknown, rules: OptionRules): void {
  if (options !== undefined && (typeof options !== 'object' || options === null)) {
    throw new TypeError(`${caller}: the options must be an object, but got ${describe(options)}.`)
  }
  const given = (options ?? {}) as Record<string, unknown>
  for (const [name, [expected, test]] of Object.entries(rules)) {
    if (test(given[name])) continue
    throw new TypeError(
      `${caller}: the option \`${name}\` must be ${expected}, but got ${describe(given[name])}.`,
    )
  }
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(rules, name) || given[name] === undefined) continue
    throw new TypeError(
      `${caller}: there is no option \`${name}\`. The options are ${Object.keys(rules).join(', ')}.`,
    )
  }
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.flat().map(describe).join(', ')}]`
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value ? 'an object' : String(value)
}
