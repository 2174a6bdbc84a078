import { median } from '../median.js'
import { defaultInfo, markedPage, sharedInfo } from './content.js'
import { keystrokeLatencies } from './keystroke.js'
import { longestTask } from './longest-task.js'
import { INKPATH, NO_OVERLAY, PEERS } from './overlays.js'
import { openStage } from './stage.js'
import { taskTime } from './task-time.js'

const ROUNDS = 3
const FRAME = 1000 / 60

const marks = (count) => `${count.toLocaleString('en')} marks`

/** What Inkpath adds, and the page's own time. Taken in turns, so that drift hits both alike. */
async function addedTime(stage, body) {
  const [bare, ours] = [[], []]
  for (let round = 0; round < ROUNDS; round++) {
    bare.push(await taskTime(stage, body, NO_OVERLAY, { check: round === 0 }))
    ours.push(await taskTime(stage, body, INKPATH, { check: round === 0 }))
  }
  if (median(ours) <= median(bare)) throw new Error('Too noisy to measure. Use an idle machine.')
  return { added: median(ours) - median(bare), bare: median(bare) }
}

async function againstPeers(stage, count, minRatio) {
  const body = markedPage(count, sharedInfo)
  const { added, bare } = await addedTime(stage, body)
  const work = `Main-thread time added, ${marks(count)}`
  const rows = []
  for (const peer of PEERS) {
    const time = await taskTime(stage, body, peer, { check: true })
    rows.push({ work, ours: added, peer: time - bare, peerName: peer.name, minRatio })
  }
  return rows
}

async function growth(stage) {
  const small = await addedTime(stage, markedPage(10_000, defaultInfo))
  const large = await addedTime(stage, markedPage(100_000, defaultInfo))
  return [
    { work: `Time added, ${marks(10_000)} (default)`, ours: small.added },
    { work: `Time added, ${marks(100_000)} (default)`, ours: large.added },
    {
      work: 'Growth for 10 times the marks',
      ours: large.added / small.added,
      unit: 'times',
      max: 10,
    },
  ]
}

export async function run() {
  const stage = await openStage()
  try {
    const rows = [
      ...(await againstPeers(stage, 1000, 8)),
      ...(await againstPeers(stage, 10_000, 30)),
      ...(await growth(stage)),
    ]
    for (const count of [1000, 10_000, 100_000]) {
      const ours = await longestTask(stage, count)
      rows.push({ work: `Longest task in a studio, ${marks(count)}`, ours, max: 50 })
    }
    const ours = median(await keystrokeLatencies(stage, 1000))
    return [...rows, { work: `Keystroke to preview, median, ${marks(1000)}`, ours, max: FRAME }]
  } finally {
    await stage.close()
  }
}
