const post = (title, author, day, topics, body) => ({
  title,
  author,
  date: `2024-03-0${day}`,
  minutes: day + 3,
  topics,
  body,
  more: 'Read more',
  cover: { url: `/pictures/${day}.jpg`, alt: `A drawing for part ${day}` },
})

export const hugoContent = {
  site: {
    title: 'The Tide Table',
    heading: 'What the "quiet" coast taught us -- so far...',
    owner: 'Tide Table Press',
    note: 'Printed Nowhere, Read Anywhere',
    menu: ['Walks', 'Boats', 'About us'].map((label, index) => ({ label, url: `/${index}` })),
  },
  ferry: post(
    "It's the night ferry",
    'Ada Berg',
    1,
    ['Boats', 'Night travel'],
    '## On deck\n\nIt is **cold**, so [dress well](/coats).\n\n- One coat\n- Two hats\n\nWe land at *dawn*.',
  ),
  dunes: post(
    'Dunes that walk',
    'Ada Berg',
    2,
    ['Walks', 'Sand'],
    'They move a metre a year --- "slowly", says the warden.\n\n> Nothing stays put.\n\n## On deck\n\nBring `water`.',
  ),
  light: post(
    'The last keeper',
    'Jon Eide',
    3,
    ['Night travel', 'Walks'],
    '1. Climb the stairs\n2. Trim the wick\n\n| Hour | Task |\n| - | - |\n| Six | Light it |\n\nThen sleep.',
  ),
}
