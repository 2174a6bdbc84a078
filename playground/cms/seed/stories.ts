import type { JsonObject } from '../content/document-record.js'
import type { Block, Span } from '../content/rich-text.js'

/**
 * One block a line. `# ` starts a heading, `> ` a quote, `- ` an item and `! heading: advice` a
 * callout; `*bold*`, `_italic_`, `[text](address)`.
 */
function richText(...lines: string[]): Block[] {
  return lines.map((line, index) => {
    const _key = `b${index + 1}`
    const [, heading, advice] = /^! (.+?): (.+)/.exec(line) ?? []
    if (heading && advice) return { _key, _type: 'callout', heading, advice }
    const href = /\]\((.+?)\)/.exec(line)?.[1]
    return {
      _key,
      _type: 'block',
      style: line.startsWith('# ') ? 'h2' : line.startsWith('> ') ? 'blockquote' : 'normal',
      ...(line.startsWith('- ') && { listItem: 'bullet', level: 1 }),
      ...(href && { markDefs: [{ _key: 'link', _type: 'link', href }] }),
      children: line
        .replace(/^[#>-] /, '')
        .split(/(\*.+?\*|_.+?_|\[.+?\])(?:\(.+?\))?/)
        .filter(Boolean)
        .map(span),
    }
  })
}

function span(part: string, index: number): Span {
  const mark = { '*': 'strong', _: 'em', '[': 'link' }[part[0]!]
  const text = mark ? part.slice(1, -1) : part
  return { _key: `s${index + 1}`, _type: 'span', text, marks: mark ? [mark] : [] }
}

export const stories: JsonObject[] = [
  {
    slug: 'lighthouse',
    title: 'The last light on the headland',
    summary:
      'Nobody has lived in the tower for thirty years, yet every dusk the lamp still turns. We climbed its 142 steps to see who keeps it going, and why ships still look for it.',
    image: { src: '/images/lighthouse.svg', alt: 'A striped lighthouse on a cliff at sunset' },
    desk: { _ref: 'coast-desk' },
    minutes: 9,
    season: 'autumn',
    featured: true,
    body: richText(
      'The road gives up a mile before the tower does. From there you walk, with the wind on one cheek and *the whole Atlantic* on the other, until the grass runs out.',
      '# A lens the size of a room',
      'The bulb would fit in a coat pocket. All the work is done by glass: three tonnes of it, balanced so finely that _one finger_ can set it turning.',
      '> A satellite tells you where you are. A lighthouse tells you that someone thought you might come.',
      'Twice a year a crew arrives to wash off the salt. They leave before dark, and stop at the gate to watch it come on.',
      '# If you go',
      '- Take [the night ferry](/stories/night-ferry), and the first bus from the quay.',
      '- The gate is open from Easter to October.',
      '! Mind the tide: The causeway floods for two hours either side of high water.',
    ),
  },
  {
    slug: 'night-ferry',
    title: 'Eleven hours on the night ferry',
    summary:
      'The flight takes fifty minutes. The boat takes all night, and gives you a bunk, a moon and a breakfast that slides about the table.',
    image: { src: '/images/ferry.svg', alt: 'A ferry with lit windows under a full moon' },
    desk: { _ref: 'travel-desk' },
    minutes: 12,
    season: 'winter',
    featured: true,
    body: richText(
      'We leave at nine. By ten the town is a smear of orange astern, and *the last phone* has lost its signal.',
      '# The middle watch',
      'At three the deck belongs to those who cannot sleep. Nobody speaks, and it is _excellent_ company.',
    ),
  },
  {
    slug: 'salt',
    title: 'How to harvest the sea',
    summary:
      'It takes fourteen days of sun, a steady breeze and a wooden rake to turn a tide into salt. One shower, and you start again.',
    image: { src: '/images/salt.svg', alt: 'White heaps of salt beside pink pans' },
    desk: { _ref: 'coast-desk' },
    minutes: 6,
    season: 'summer',
    featured: false,
    body: richText(
      'The water comes in on a spring tide and is led from pan to pan, *a little shallower* each time, until it turns pink.',
      'The finest crystals form on the surface, late in the afternoon. They are lifted off by hand, before the dew can sink them.',
    ),
  },
  {
    slug: 'dunes',
    title: 'The hills that walk inland',
    summary:
      'These dunes move four metres a year. They have swallowed a road, a chapel and a pine wood, and are starting to give the chapel back.',
    image: { src: '/images/dunes.svg', alt: 'Golden dunes with tufts of grass' },
    desk: { _ref: 'coast-desk' },
    minutes: 7,
    season: 'spring',
    featured: false,
    body: richText(
      'Lie down on the crest and you can watch it happen: *one grain at a time*, up the gentle side and over the steep one.',
      'Only marram grass can keep pace. The deeper it is buried, the faster it grows.',
    ),
  },
  {
    slug: 'rock-pools',
    title: 'A field guide to one rock pool',
    summary:
      'We sat by the same bathtub of seawater from ebb to flood, and counted thirty-one species. Most of them were pretending to be stones.',
    image: { src: '/images/pools.svg', alt: 'A starfish and weed in a green pool' },
    desk: { _ref: 'coast-desk' },
    minutes: 5,
    season: 'summer',
    featured: true,
    body: richText(
      'The first rule is to keep your shadow off the water. The second is *to wait*.',
      'After five minutes a shell gets up and walks. After ten, so does the weed.',
    ),
  },
  {
    slug: 'harbour',
    title: 'Why the harbour is painted',
    summary:
      'Each house took the colour left over from its boat. The fleet has mostly gone, but the quay still remembers every hull.',
    image: { src: '/images/harbour.svg', alt: 'Colourful houses along a quay' },
    desk: { _ref: 'travel-desk' },
    minutes: 8,
    season: 'autumn',
    featured: false,
    body: richText(
      'Marine paint was dear and would not keep, so *whatever the hull did not need* went on the front door, and then on the walls.',
      'In fog, a crew could find its own mooring by looking for home.',
    ),
  },
].map((story) => ({ _id: story.slug, _type: 'story', ...story }))
