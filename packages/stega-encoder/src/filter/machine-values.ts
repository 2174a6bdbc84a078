import { parseJson } from '../internal/errors.js'

// Patterns alone decide: `URL` and `Date.parse` accept much prose, and differ between engines.

const MEDIA = 'a?png|avif|bmp|gif|heic|ico|jpe?g|svg|tiff?|webp|m4[av]|mov|mp[34]|ogg|wav|webm'
const FILES = 'csv|docx?|eot|flac|glb|gz|ics|json|otf|pdf|pptx?|ttf|txt|vtt|woff2?|xlsx?|xml|zip'

/** Each pattern must match the whole value. */
function machineKinds(): [reason: string, pattern: string][] {
  const raw = String.raw
  const time = raw`\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?`
  const zone = raw`(?:Z|[+-]\d\d(?::?\d\d)?)`
  return [
    ['a URL', raw`[a-z][a-z\d+.-]*://\S*|(?:mailto|sms|geo|urn|blob|magnet|spotify|skype):\S+`],
    ['a URL', raw`mailto:[^\s@]+@[^\s?]+\?.*|tel:\+?[\d(][\d ().-]*|data:[a-z]+/[\w.+-]+[;,][^]*`],
    ['a URL', raw`javascript:\S+|about:blank|(?:https?:/)?/\S.*\.(?:${MEDIA}|${FILES})`],
    ['a path', raw`(?:\.\.?|~)?/\S*|\?[\w%.-]+=\S*`],
    ['a path', raw`(?:[\w.-]+/)+[^/\n]*[^\s/]\.(?:${MEDIA}|${FILES})`],
    ['a host name', raw`www\.[^\s.]+\.\S+`],
    ['an e-mail address', raw`[^\s@<>()[\]*]+@[^\s@.]+\.[^\s@]*[^\s@.,!?*)>]`],
    ['a colour', raw`#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})`],
    ['a colour', raw`(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color-mix|var|[a-z-]+-gradient)\(.*\)`],
    ['an anchor', raw`#(?!\d+$)(?!#)\S*`],
    ['a date', raw`\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d(?:[T ]${time} ?${zone}?(?:\[\S+\])?)?)?`],
    ['a date', raw`\d\d?/\d\d?/\d\d(?:\d\d)?|\d\d?\.\d\d?\.\d{4}|\d{4}/\d\d/\d\d|\d{4}-W\d\d`],
    // As HTTP, e-mail and `Date.prototype.toString` write it.
    [
      'a date',
      raw`(?:[a-z]{3},? )?(?:\d\d? [a-z]{3}|[a-z]{3} \d\d) \d{4} ${time} (?:GMT|UTC?|[ECMP][SD]T|Z|(?=[+-]))${zone}?(?: \(.*\))?`,
    ],
    ['a time', raw`\d\d:\d\d(?::\d\d(?:\.\d+)?${zone}?|Z)|PT(?:\d+[HMS])+`],
    ['an id', raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=[a-f]*\d)[\da-f]{24,}|\d{13,}`],
    [
      'a MIME type',
      raw`(?:application|audio|font|image|model|multipart|text|video)/[\w.+*-]+(?:; ?[\w-]+=.*)?`,
    ],
    ['a file name', raw`\S+\.(?:${MEDIA}|${FILES}|css|html)|.*[\d)]\.(?:${MEDIA})`],
  ]
}

let kinds: [reason: string, pattern: RegExp][] | undefined
let anyKind: RegExp | undefined

const wholeValue = (pattern: string) => new RegExp(`^(?:${pattern})$`, 'i')

const BLANK = /^[\s\u200b-\u200f\u2060-\u2063]*$/

/** In lower case only: `Booking.com` and `Next.js` are names. */
const LOWER_CASE_NAME = /^[a-z\d][a-z\d._/-]*\.(?:com|org|net|io|dev|app|m?js|mdx?)(?:\/\S*)?$/

export function isBlank(value: string): boolean {
  return BLANK.test(value)
}

/** What a value is, if it is one that code reads rather than people. */
export function machineKindOf(value: string): string | undefined {
  if (isBlank(value)) return 'empty or blank'
  kinds ??= machineKinds().map(([reason, pattern]) => [reason, wholeValue(pattern)])
  anyKind ??= wholeValue(kinds.map(([, pattern]) => pattern.source).join('|'))
  const trimmed = value.trim()
  if (anyKind.test(trimmed)) return kinds.find(([, pattern]) => pattern.test(trimmed))?.[0]
  if (LOWER_CASE_NAME.test(trimmed)) return 'a host or file name'
  return isJson(trimmed) ? 'JSON' : undefined
}

function isJson(value: string): boolean {
  if (!/^(?:\{\s*["}]|\[\s*[\]["{\dtfn-]|(?:true|false|null)$)/.test(value)) return false
  return parseJson(value) !== undefined
}
