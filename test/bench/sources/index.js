import { extractSources } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import { sourcesScript } from '../../browser/sources/script.js'
import { portableTextResponse } from '../encoder/portable-text.js'
import { tasksInStudio } from '../overlay/longest-task.js'
import { openStage } from '../overlay/stage.js'

const PER_DOCUMENT = 100

/** Cards of a heading and a "Read more", so that half of all fields need their neighbour. */
function pageWithSources(count) {
  const documents = Array.from({ length: count / PER_DOCUMENT }, (_, number) => {
    const cards = Array.from({ length: PER_DOCUMENT / 2 }, (_, index) => {
      return { _key: `k${index}`, heading: `Card ${index} of story ${number}`, more: 'Read more' }
    })
    return { id: `card-${number}`, type: 'post', value: { cards } }
  })
  const sections = documents
    .flatMap(({ value }) => value.cards)
    .map(({ heading, more }) => `<section><h2>${heading}</h2><p> · ${more}</p></section>`)
  return `<main>${sections.join('')}</main>${sourcesScript({ documents })}`
}

function tableSize() {
  const { result, resultSourceMap } = JSON.parse(portableTextResponse(1000))
  const marked = encodeSanityResult(result, resultSourceMap, {
    studioUrl: 'https://studio.example.com',
  })
  const [max, ours] = [result, extractSources(marked).sources].map(
    (value) => JSON.stringify(value).length / 1000,
  )
  return { work: 'The table for 1,000 strings; at most their response', ours, max, unit: 'kB' }
}

export async function run() {
  const stage = await openStage()
  try {
    const rows = [tableSize()]
    const totals = []
    for (const count of [1000, 10_000]) {
      const tasks = await tasksInStudio(stage, count, pageWithSources(count))
      const fields = `${count.toLocaleString('en')} matched fields`
      totals.push(tasks.reduce((sum, time) => sum + time))
      rows.push({ work: `Longest task in a studio, ${fields}`, ours: Math.max(...tasks), max: 50 })
      rows.push({ work: `All script time, ${fields}`, ours: totals.at(-1) })
    }
    const growth = totals[1] / totals[0]
    return [
      ...rows,
      { work: 'Growth for 10 times the fields', ours: growth, unit: 'times', max: 10 },
    ]
  } finally {
    await stage.close()
  }
}
