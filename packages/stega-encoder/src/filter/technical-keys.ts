import type { Trail } from '../paths/path.js'

/** Technical as the last word of a name: `authorId`, `background_color`, `imageURLs`. */
const LAST_WORD =
  /(?:^| )(?:(?:id|uid|uuid|guid|gid|slug|href|src|url|uri|permalink|variant|theme|type|colou?r|icon|layout|locale|template|token|hash)s?|srcset|align|alignment|typename|mimetype|class ?names?|css|api key|(?:file|url|image|base) path|currency code|country code)$/

/** Technical alone, but not in `careerPath`, `firstClass` or `salesTarget`. */
const WHOLE_NAME =
  /^(?:anchor|blurhash|class|code|component|currency|dir|direction|email|ext|file ?name|format|handle|hex|hsla?|justify|key|lang|language|link|lqip|mime|mode|orientation|password|path|pathname|provider|ref|rel|rgba?|route|secret|size|status|style|tag|target|timezone|username)$/

/** Holds what goes into the page's head or the CMS's books, however deep. */
const METADATA = /(?:^| )seo(?: |$)|^(?:meta|og|open ?graph)(?: |$)|^(?:metadata|sys|json ?ld)$/

/** Says nothing of its own, so the name before it decides: `slug.current`, `slug.en-US`. */
const WRAPPER = /^(?:current|value|[a-z]{2}(?:[-_][A-Za-z]{2,4}){0,2})$/

interface NameTraits {
  technical: boolean
  metadata: boolean
  wrapper: boolean
}

const MAX_REMEMBERED_NAMES = 2000
const traitsByName = new Map<string, NameTraits>()

function traitsOf(name: string): NameTraits {
  let traits = traitsByName.get(name)
  if (traits) return traits
  const words = name
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$2 ')
    .replace(/[\s_:.-]+/g, ' ')
    .trim()
    .toLowerCase()
  traits = {
    technical: /^[_$@]/.test(name) || LAST_WORD.test(words) || WHOLE_NAME.test(words),
    metadata: METADATA.test(words),
    wrapper: WRAPPER.test(name),
  }
  if (traitsByName.size >= MAX_REMEMBERED_NAMES) traitsByName.clear()
  traitsByName.set(name, traits)
  return traits
}

/** The name that makes the string at this path technical. An array's items go by its name. */
export function technicalKeyOf(path: Trail): string | undefined {
  for (let step = path; step; step = step.parent) {
    if (typeof step.segment !== 'string') continue
    const { technical, wrapper } = traitsOf(step.segment)
    if (technical) return step.segment
    if (!wrapper) return undefined
  }
  return undefined
}

/** The name on this path, such as `seo`, beneath which nothing is shown on the page. */
export function metadataKeyOf(path: Trail): string | undefined {
  for (let step = path; step; step = step.parent) {
    if (typeof step.segment === 'string' && traitsOf(step.segment).metadata) return step.segment
  }
  return undefined
}
