// What a field's name says of its value. A name is read as words, whatever its spelling, and
// without a closing locale or number: `imageURL`, `image_url_2` and `image_url__i18n__de` are alike.

import type { Trail } from '../paths/trail.js'

/** Technical as the last word of a name: `authorId`, `background_color`, `imageURLs`. */
const LAST_WORD =
  /(?:^| )(?:(?:id|uid|uuid|guid|gid|slug|href|src|url|uri|permalink|variant|theme|type|colou?r|icon|layout|locale|template|token|hash)s?|src ?set|font family|selector|shortcode|iban|(?:css|js) code|css class(?:es)?|(?:justify|align) (?:content|items|self)|align|alignment|typename|mimetype|class ?names?|css|api key|(?:file|url|image|base) path|currency code|country code)$/

/** Technical alone, but not in `careerPath`, `firstClass` or `salesTarget`. */
const WHOLE_NAME =
  /^(?:anchor|blurhash|class|code|component|currency|dir|direction|email|ext|file ?name|format|handle|hex|hsla?|justify|key|lang|language|link|lqip|mime|mode|orientation|password|path|pathname|provider|ref|rel|rgba?|route|secret|size|status|style|tag|target|timezone|username)$/

/** Holds what goes into the page's head or the CMS's books, however deep. */
const METADATA =
  /(?:^| )seo(?: |$)|^(?:meta|og|open ?graph)(?: |$)|^(?:metadata|sys|json ?ld)$|(?:^| )(?:responsive|inline|css) styles$/

/** Its keys name the occasion for a text, not its kind: `errors.email`, `labels.size`. */
const DICTIONARY = /(?:^| )(?:messages|labels|errors|strings|translations|placeholders|dictionary)$/

/** Says nothing of its own, so the name before it decides: `slug.current`, `slug.en-US`. */
const WRAPPER = /^(?:current|value|rendered|[a-z]{2}(?:[-_][A-Za-z]{2,4}){0,2})$/

/** Technical names that are written as one word: `imageurl`, `linktype`. */
const JOINED =
  /(?:url|href|slug|uuid|[^i]colou?r)s?$|(?:^| )(?:link|field|content|block|node|file|media|post|doc|data)type$/

/** Names a kind of thing that readers are told of, unlike `blockType`. */
const SHOWN_KIND =
  /(?:^| )(?:product|event|job|employment|contract|property|room|dish|meal|course|service|ticket|membership|vehicle|fuel|business|project|skin|wine|hair|eye) (?:type|colou?r)s?$/

/** Holds text for people, however short. */
const PROSE =
  /(?:title|heading|headline|header|text|label|caption|description|summary|tagline)s?$|(?:^| )(?:alt|body|content|copy|excerpt|intro|lead|teaser|subline|eyebrow|kicker|overline|slogan|motto|quote|question|answer|message|note|hint|placeholder|tooltip|bio|badge|cta|greeting|word|term|prefix|suffix|html|markdown|tag|tag list|keyword|titel|titre|t[ií]tulo|titolo|texte|texto|testo|beschreibung)s?$/

/** Holds what something is called, which may be `adidas` but also `hero_banner`. */
const NAME =
  /(?:^| )(?:name|nickname|surname|author|brand|vendor|company|organi[sz]ation|city|unit|feature|benefit|ingredient|topic|material|pronoun|hashtag|nom|nombre|nome|naam|namn|navn|nazwa|einheit|unit[eé]|unidade?|unit[aà]|eenheid|enhet|jednostka)s?$/

/** Holds one of a few choices, which some CMSes capitalise: `imagePosition: 'Left'`. */
const SETTING =
  /(?:^| )(?:appearance|animation|background|columns|cursor|display|fit|font|gap|height|margin|padding|placement|policy|ratio|side|sku|sort|spacing|stage|tone|transition|variation|visibility|weight|width)$| (?:position|direction|level|mode|size|state|status|style|unit)$/

/** Holds a word that code compares or looks up, or a capitalised one that is shown: `role`. */
const LOOKUP =
  /(?:^| )(?:action|access|account|adapter|behaviou?r|breakpoint|bucket|categor(?:y|ie)|channel|charset|collection|column|condition|context|crop|dataset|device|driver|effect|encoding|engine|entity|env|environment|event|field|filter|flag|folder|glyph|group|index|integration|interface|kind|login|method|model|module|namespace|network|operator|order|palette|param|permission|platform|plugin|position|preset|priority|property|region|relation|renderer|resource|role|schema|scheme|scope|section|segment|service|shape|site|slot|source|state|storage|strategy|symbol|table|taxonomy|tenant|trigger|user|version|view|widget|workflow|zone|twitter|github|instagram|facebook|linkedin|tiktok|youtube)s?$| (?:to|by|as|on)$|(?:^| )(?:code|component|class|format|handle|key|path|provider|ref|target)s?$|^(?:template suffix|class list)$|^(?:tag|field|class|icon|file|type|table|model|event|component) name$|^(?:typ|tipo|art|soort|stil|stile|estilo|variante|farbe|couleur|colore|cor|kleur|kolor|icone|icona|icono|ausrichtung|alignement|alineacion|modo|modus)$/

/** Says which element a text is shown in: `title_tag: 'h3'`. */
const MARKUP_CHOICE = /(?:title|heading|headline|html|text) tag$/

const PHONE = /(?:^| )(?:(?:tele)?phone|tel|telefon|mobile|fax|whats ?app)(?: |$)| number$/

const LOCALE_OR_NUMBER =
  / i18n .*| ?\d+$| (?:ar|cs|da|de|en|es|fi|fr|it|ja|ko|nb|nl|pl|pt|ru|sv|tr|uk|zh)(?: (?!id)[a-z]{2})?$/

/** What a name leads one to expect. With any but `technical`, the value's shape decides. */
export type Expectation =
  'technical' | 'kind' | 'prose' | 'name' | 'setting' | 'lookup' | 'phone' | 'anything'

interface NameTraits {
  name: string
  expects: Expectation
  metadata: boolean
  dictionary: boolean
  wrapper: boolean
}

const MAX_REMEMBERED_NAMES = 2000
/** A longer key is data, not a field's name, and only its end is read. */
const MAX_NAME_LENGTH = 200
const traitsByName = new Map<string, NameTraits>()

function expectationOf(words: string): Expectation {
  if (SHOWN_KIND.test(words)) return 'kind'
  if (LAST_WORD.test(words) || WHOLE_NAME.test(words) || JOINED.test(words)) return 'technical'
  if (MARKUP_CHOICE.test(words)) return 'setting'
  if (PROSE.test(words) && !/context$|^template suffix$/.test(words)) return 'prose'
  if (PHONE.test(words)) return 'phone'
  if (SETTING.test(words)) return 'setting'
  if (LOOKUP.test(words)) return 'lookup'
  return NAME.test(words) ? 'name' : 'anything'
}

function traitsOf(name: string): NameTraits {
  let traits = traitsByName.get(name)
  if (traits) return traits
  const words = name
    .slice(-MAX_NAME_LENGTH)
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$2 ')
    .replace(/[\s_:.-]+/g, ' ')
    .trim()
    .toLowerCase()
  traits = {
    name,
    expects: /^[_$@]/.test(name) ? 'technical' : expectationOf(words.replace(LOCALE_OR_NUMBER, '')),
    metadata: METADATA.test(words),
    dictionary: DICTIONARY.test(words),
    wrapper: WRAPPER.test(name),
  }
  if (traitsByName.size >= MAX_REMEMBERED_NAMES) traitsByName.clear()
  traitsByName.set(name, traits)
  return traits
}

/** The name that speaks for the string at this path. An array's items go by its name. */
export function keyOf(path: Trail): { name: string; expects: Expectation } | undefined {
  for (let step = path; step; step = step.parent) {
    if (typeof step.segment !== 'string') continue
    const traits = traitsOf(step.segment)
    if (traits.name === 'name' && namesPart(step.parent)) return { name: 'name', expects: 'lookup' }
    if (isEntry(step) && !/^[_$@]|^id$/.test(traits.name)) return { ...traits, expects: 'lookup' }
    if (traits.expects !== 'anything' || !traits.wrapper) return traits
  }
  return undefined
}

/** A technical name in a dictionary says nothing, so there the value's shape decides. */
function isEntry({ segment, parent }: NonNullable<Trail>): boolean {
  if (typeof parent?.segment !== 'string' || !traitsOf(parent.segment).dictionary) return false
  return traitsOf(String(segment)).expects === 'technical'
}

/** Code looks up a form's field or an icon by its `name`. */
function namesPart(owner: Trail): boolean {
  if (typeof owner?.segment === 'string') return /icon$/i.test(owner.segment)
  const list = owner?.parent?.segment
  return typeof list === 'string' && /(?:fields|inputs)$/i.test(list)
}

/** The name on this path, such as `seo`, beneath which nothing is shown on the page. */
export function metadataKeyOf(path: Trail): string | undefined {
  for (let step = path; step; step = step.parent) {
    if (typeof step.segment === 'string' && traitsOf(step.segment).metadata) return step.segment
  }
  return undefined
}
