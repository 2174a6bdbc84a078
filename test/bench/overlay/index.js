import { median } from '../median.js'
import { defaultInfo, markedPage, sharedInfo } from './content.js'
import { keystrokeLatencies } from './keystroke.js'
import { longestTask } from './longest-task.js'
import { INKPATH, INKPATH_READING_ALL, NO_OVERLAY, PEERS, RELEASE_READING_ALL } from './overlays.js'
import { openStage } from './stage.js'
import { taskTime } from './task-time.js'

const FRAME = 1000 / 60

const marks = (count) => `${count.toLocaleString('en')} marks`

/**
 * The median time that each overlay adds to the page's own. They take turns, so that drift hits all
 * alike. A slow one may sit out the later rounds.
 */
async function addedTimes(stage, body, overlays, rounds) {
  const times = new Map([NO_OVERLAY, ...overlays].map((overlay) => [overlay, []]))
  for (let round = 0; round < rounds; round++) {
    for (const [overlay, taken] of times) {
      if (round >= (overlay.maxRounds ?? rounds)) continue
      taken.push(await taskTime(stage, body, overlay, { check: round === 0 }))
    }
  }
  const added = overlays.map((one) => median(times.get(one)) - median(times.get(NO_OVERLAY)))
  if (Math.min(...added) <= 0) throw new Error('Too noisy to measure. Use an idle machine.')
  return added
}

async function againstPeers(stage, count, minRatio) {
  const overlays = [INKPATH, INKPATH_READING_ALL, RELEASE_READING_ALL, ...PEERS]
  const [ours, readingAll, released, ...peers] = await addedTimes(
    stage,
    markedPage(count, sharedInfo),
    overlays,
    7,
  )
  const work = `Main-thread time added, ${marks(count)}`
  const against = PEERS.map(({ name }, index) => ({ peer: peers[index], peerName: name, minRatio }))
  const release = { peer: released, peerName: RELEASE_READING_ALL.name, minRatio: 1 }
  return [
    ...against.map((peer) => ({ work, ours, ...peer })),
    ...[...against, release].map((peer) => ({
      work: `${work}, all read`,
      ours: readingAll,
      ...peer,
    })),
  ]
}

async function growth(stage) {
  const added = (count) =>
    addedTimes(stage, markedPage(count, defaultInfo), [INKPATH_READING_ALL], 3)
  const [small] = await added(10_000)
  const [large] = await added(100_000)
  return [
    { work: `Time added, ${marks(10_000)} (default), all read`, ours: small },
    { work: `Time added, ${marks(100_000)} (default), all read`, ours: large },
    { work: 'Growth for 10 times the marks', ours: large / small, unit: 'times', max: 10 },
  ]
}

export async function run() {
  const stage = await openStage()
  try {
    const rows = [
      ...(await againstPeers(stage, 1000, 10)),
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
