import type { JsonObject } from '../content/document-record.js'

export const pages: JsonObject[] = [
  {
    _id: 'home',
    _type: 'page',
    slug: 'home',
    title: 'Stories from the edge of the land',
    intro: 'A quarterly about coasts, and the slow ways of getting to them.',
    sections: [
      { _key: 'lead', _type: 'feature', kicker: 'Cover story', story: { _ref: 'lighthouse' } },
      {
        _key: 'latest',
        _type: 'storyGrid',
        heading: 'In this edition',
        picks: ['night-ferry', 'salt', 'dunes'].map((id, index) => ({
          _key: `p${index + 1}`,
          _type: 'pick',
          story: { _ref: id },
        })),
      },
      {
        _key: 'saying',
        _type: 'quote',
        text: 'Twice a day the sea gives back a country, and hardly anyone goes to see it.',
        source: 'From our first edition',
      },
      {
        _key: 'post',
        _type: 'banner',
        heading: 'Four editions a year, by post',
        text: 'Printed on paper that survives a wet pocket, with tide tables on the back cover.',
        colour: '#14505c',
        radius: 16,
      },
    ],
  },
  {
    _id: 'about',
    _type: 'page',
    slug: 'about',
    title: 'We go when the water does',
    intro: 'Low Tide is made by two small desks, in a net loft that floods at the equinox.',
    sections: [
      {
        _key: 'totals',
        _type: 'figures',
        heading: 'So far',
        items: [
          { _key: 'f1', _type: 'figure', label: 'Kilometres walked', value: 2140 },
          { _key: 'f2', _type: 'figure', label: 'Ferries taken', value: 86 },
          { _key: 'f3', _type: 'figure', label: 'Boots lost to mud', value: 7 },
        ],
      },
      {
        _key: 'method',
        _type: 'note',
        heading: 'How we work',
        text: 'We travel by boat, by train or on foot, and stay for at least one spring tide. Every picture is drawn on the spot.',
      },
      { _key: 'start', _type: 'feature', kicker: 'Start here', story: { _ref: 'harbour' } },
    ],
  },
  {
    _id: 'letter',
    _type: 'page',
    slug: 'letter',
    title: 'A letter from the net loft',
    intro: 'What we saw, ate and got wrong since the last edition.',
    sections: [
      {
        _key: 'weather',
        _type: 'note',
        heading: 'The weather',
        text: 'Three gales in a fortnight moved the beach round the corner. We expect it back by May.',
      },
      {
        _key: 'kitchen',
        _type: 'note',
        heading: 'From the kitchen',
        text: 'Samphire needs two minutes, butter and no salt at all.',
      },
      {
        _key: 'sorry',
        _type: 'note',
        heading: 'A correction',
        text: 'The seal on page twelve was a buoy. We apologise to both.',
      },
    ],
  },
]
