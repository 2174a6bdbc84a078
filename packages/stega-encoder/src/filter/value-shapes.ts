// `left`, `19.50` and `block_hero` could be text, and under `title` they are. Under a name that does
// not promise prose, they are far more often compared, parsed or used as a class. `salt` is not.

import type { Expectation } from './field-names.js'
import { isOptionWord, isShownInCapitals } from './option-words.js'

/** Longer values are prose, or have a form that `machineKindOf` knows, unless they are one token. */
const MAX_PHRASE_LENGTH = 300

/** ASCII only: code is written in it, so `été` and `привет` are words. */
const TOKEN = /^[\w.:/+=,;|#-]+$/
const NUMBER = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)$/
const PHONE_NUMBER = /^\+?(?:[ ()./-]*\d){5,}(?: ?(?:x|ext\.?) ?\d+)?$/i

/** Tokens that only people read: `iPhone`, `10k+`, `10,000`, `10:30`, `24/7`, `hello.` */
const SHOWN_TOKEN =
  /^(?:[ie][A-Z][A-Za-z]+|[a-z]+OS|\d[\d.,]*[kKMB]?\+|\d[\d.]*[kKMBx]|\d{1,3}(?:,\d{3})+|\d\d?(?::[0-5]\d(?:[ap]m)?|[ap]m)|24\/7|\d+(?:st|nd|rd|th)|[a-z]+[.:,])$/

/** A quantity that no style sheet would take: `20kg`, `5min`. */
const MEASURE = /^\d+(?:[.,]\d+)?(?:[km]?g|[cdm]?l|km|min|h|oz|lbs?)$/

/** Letters that can be spoken, alone or as in `gluten-free`. Two are more often a code: `de`, `lg`. */
const WORD = /^(?=[a-z]*[aeiouy])[a-z]{3,24}(?:-(?:free|friendly|made|based))?$/

/** A constant, a country, an article number or a voucher: `DENY`, `PT`, `LAV-P9`, `SPRING25`. */
const CAPITALS = /^[A-Z][A-Z\d]+(?:[-./:][A-Z\d]+)*$|^[A-Z](?:[-.]?\d[A-Z\d]*)+$/

/** Joined as no word is: `block_hero`, `heroBanner`, `a=b`. */
const IDENTIFIER = /[_=|]|^[a-z]+[A-Z]|^[a-z\d]+(?:[-.:][a-z\d]+)+$/

/** Starts like a word, but is a code, a hash, a time zone or a component's name. */
const CAPITALISED_CODE =
  /^[A-Z]+-[A-Z\d-]*\d[A-Z\d-]{2}|^(?=.{8})[A-Za-z]+\d+[A-Za-z]|[a-z][A-Z].*[a-z][A-Z]|^(?:Africa|America|Asia|Atlantic|Australia|Etc|Europe|Pacific)\/|[a-z](?:Block|Section|Component|Record|Page|Layout)$|^H[1-6]$/

const CSS_WORD =
  /^(?:-?[\d.]+(?:px|r?em|%|v[hw]|fr)|0|auto|top|bottom|left|right|center|solid|flex|grid|block|hidden|relative|absolute|container|rounded|border|shadow|btn|noopener|noreferrer|nofollow)$/
const CLASS_NAME = /^-?[a-z][\w[\]#./%]*[-:_][\w[\]#./%:-]+$/
const FONT_STACK = /, ?(?:serif|sans-serif|monospace|system-ui)$/
const COORDINATES = /^-?\d+\.\d+, ?-?\d+\.\d+$/
const UPLOAD = /\.(?:avif|gif|heic|jpe?g|png|svg|webp|mp[34]|mov|webm)$/i

const CODE = /* @__PURE__ */ new RegExp(
  [
    /^[\w.$]+\([^ ]*\);?$(?<!\(e?s\))/, // A call, but not `guest(s)`.
    /^(?:calc|clamp|min|max|minmax|repeat|translate[XY]?|cubic-bezier)\([\d.-].*\)$/, // CSS.
    /^(?:-?[\d.]+(?:px|r?em)? )+(?:(?:solid|dashed|dotted) )?(?:#[\da-f]{3,8}|rgba?\(.*\))$/, // A border or shadow.
    /^[Mm] ?-?[\d.]+[ ,][\d MLHVCSQTAZmlhvcsqtaz.,-]{8,}$/, // An SVG path.
    /^\((?:min|max|prefers)-[a-z-]+:/, // A media query.
    /^[\w-]+=[^\s,;]+(?:[,;] ?[\w=-]+)*$/, // Parameters.
    /^\[[a-z][\w-]* [\w-]+=[^\]]*\]$/, // A shortcode.
    /^[\d*/,-]+(?: [\d*/,-]+){4}$(?<=\*.*)/, // A cron schedule.
    /^(?:[<>]=|[~^])\d+\.\d[\w.-]*$/, // A range of versions.
    /^\^.*\$$/, // A regular expression.
    /^(?:npm|npx|pnpm|yarn) [a-z]/,
  ]
    .map(({ source }) => source)
    .join('|'),
)

/** What a value is, if its shape and the name above it together say that code reads it. */
export function machineShapeOf(text: string, expects: Expectation): string | undefined {
  if (expects === 'prose') return undefined
  const value = text.trim()
  if (TOKEN.test(value)) return tokenShapeOf(value, expects)
  if (value.length > MAX_PHRASE_LENGTH) return undefined
  if ((expects === 'phone' || value[0] === '+') && PHONE_NUMBER.test(value)) return 'a phone number'
  if (COORDINATES.test(value)) return 'a pair of coordinates'
  if (UPLOAD.test(value)) return 'a file name'
  if (CODE.test(value)) return 'code'
  const isStyle =
    FONT_STACK.test(value) ||
    value.split(' ').every((word) => CSS_WORD.test(word) || CLASS_NAME.test(word))
  // A lone `50%` is a statistic, unless its name says that it is a width.
  return isStyle && (expects === 'setting' || !/^[\d.]+%$/.test(value)) ? 'CSS' : undefined
}

function tokenShapeOf(token: string, expects: Expectation): string | undefined {
  if (!/[A-Za-z\d]/.test(token)) return undefined
  if (expects === 'setting') return 'one token, under the name of a setting'
  if (token.length > MAX_PHRASE_LENGTH) return 'one long token'
  if (SHOWN_TOKEN.test(token) || MEASURE.test(token)) return undefined
  if (WORD.test(token)) return wordShapeOf(token, expects)
  if (IDENTIFIER.test(token) && !NUMBER.test(token)) return 'an identifier'
  if (expects === 'name') return undefined
  if (NUMBER.test(token)) return 'a number'
  if (/^[-+.]?[a-z\d]/.test(token)) return 'one token that is not a word'
  if (CAPITALS.test(token)) return isShownInCapitals(token) ? undefined : 'a code in capitals'
  return CAPITALISED_CODE.test(token) ? 'an identifier' : undefined
}

function wordShapeOf(word: string, expects: Expectation): string | undefined {
  if (expects === 'name') return undefined
  if (expects !== 'anything') return 'one lower-case word, under a name that code looks up'
  return isOptionWord(word) ? 'a word that usually names an option' : undefined
}
