// The choices of a select field come from a small English vocabulary, whatever the site's language,
// while words for readers are an open set. So the choices are listed, and any other word is prose.

const wordsOf = (text: string) => new Set(text.trim().split(/\s+/))

const OPTIONS = /* @__PURE__ */ wordsOf(`
  left right top bottom center centre centered middle start end above below before after inside
  outside inner outer front horizontal vertical landscape portrait ltr rtl asc desc ascending
  descending reverse reversed alternate first last next prev previous random newest oldest latest

  tiny small smaller medium large larger big huge xxs xxl xxxl full fullscreen fullwidth half third
  quarter narrow wide wider tall short compact comfortable dense loose tight spacious fluid boxed
  contained low high base min max

  default normal regular standard basic simple classic modern minimal custom auto automatic manual
  none all any both other inherit initial unset undefined unknown yes off enabled disabled always
  never once single multiple double primary secondary tertiary accent brand neutral muted subtle
  info success warning error danger critical caution positive negative highlight featured

  light dark lighter darker inverse inverted transparent white black gray grey red green blue yellow
  orange purple pink brown teal cyan magenta indigo violet amber emerald slate zinc gradient solid
  dashed dotted outline outlined filled ghost plain flat raised elevated soft rounded round square
  circle pill bordered shadow bold semibold italic underline strong strike thin uppercase lowercase
  capitalize serif sans mono monospace

  block inline flex grid list row rows column columns col stack stacked split masonry carousel
  slider slideshow tabs accordion table card cards tiles cover contain fill fit crop clip scale
  stretch wrap nowrap repeat fixed sticky static relative absolute floating hidden visible show hide
  collapsed expanded overlay modal dialog popup drawer dropdown toast tooltip fade slide zoom bounce
  parallax linear ease scroll smooth loop lazy eager hover click submit reset toggle

  hero banner header footer sidebar main nav navbar navigation menu section container wrapper div
  span button link links cta heading paragraph text richtext quote blockquote divider spacer icon
  logo image images img video audio file files embed iframe gallery form input textarea select
  checkbox radio bullet ordered unordered media asset assets thumbnail original

  draft drafts published publish unpublished changed updated created modified deleted archived trash
  scheduled pending approved rejected review active inactive open closed live preview public private
  protected internal external local remote global system production staging development dev prod
  test master root admin user users guest anonymous read write create update delete

  page pages post posts article articles entry entries story document documents folder collection
  category categories tag tags product products author authors blog home index website site web
  desktop mobile tablet string number integer float boolean date datetime array object reference
  relation json html markdown xml csv pdf svg png jpg jpeg webp avif gif binary url email tel phone
  password slug title name http https get put patch follow nofollow noindex noopener noreferrer self
  blank hourly daily weekly monthly yearly usd eur gbp

  facebook twitter instagram linkedin youtube vimeo tiktok github pinterest whatsapp google stripe
`)

/** In capitals, but read as words. */
const SHOWN_CAPITALS = /* @__PURE__ */ wordsOf(`
  OK FAQ NEW SALE HOT FREE VIP CEO CTO CFO COO DIY AI TV UX UI API SEO SSO CSS USA Q1 Q2 Q3 Q4 B2B
`)

export const isOptionWord = (word: string): boolean => OPTIONS.has(word)

export const isShownInCapitals = (word: string): boolean => SHOWN_CAPITALS.has(word)
