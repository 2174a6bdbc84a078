import {
  connectPreview,
  connectStudio,
  createDocumentStore,
  previewStore,
} from '@inkpath/studio-bridge'
import { installClock } from './clock.js'
import { createCms } from './cms.js'
import { createEditor } from './editor.js'
import { createNetwork, LATEST_MS } from './network.js'
import { createRandom } from './random.js'
import { createReferee } from './referee.js'
import { createTab } from './tab.js'

const STUDIO = 'https://studio.example'
const SITE = 'https://site.example'
const STEPS = 30

export const createTally = () => ({
  saved: 0,
  acknowledged: 0,
  refused: 0,
  resent: 0,
  dropped: 0,
  repeated: 0,
  late: 0,
  outages: 0,
  connections: 0,
  previewReloads: 0,
  studioReloads: 0,
})

function openPreview(world, name, studioTab) {
  const { random, tally, bug } = world
  const durable = random.chance(0.8)
  const tab = createTab(world, { name, origin: SITE, opener: studioTab, blockStorage: !durable })
  const editor = createEditor(world, tab, durable)

  function load() {
    editor.leave()
    tab.load(random.below(500), () => {
      const connection = connectPreview({ allowedOrigins: STUDIO, refresh() {} })
      connection.onStatus(({ state }) => state === 'connected' && tally.connections++)
      editor.attach(previewStore(bug.connection?.(connection) ?? connection))
    })
  }
  return { tab, editor, load }
}

function openStudio(world, name, previewNames) {
  const { random, cms, bug } = world
  const durable = random.chance(0.5)
  const tab = createTab(world, { name, origin: STUDIO })
  const editor = createEditor(world, tab, durable)
  const previews = previewNames.map((preview) => openPreview(world, preview, tab))
  // A frame goes down with its studio; a popup lives on.
  const framed = random.chance(0.5)

  function load(withPreviews = framed) {
    editor.leave()
    if (withPreviews) for (const preview of previews) preview.load()
    tab.load(random.below(500), () => {
      const source = cms.connect()
      const storage = durable ? window.sessionStorage : undefined
      editor.attach(createDocumentStore(bug.source?.(source) ?? source, { storage }))
      const documents = bug.store?.(editor.store) ?? editor.store
      for (const preview of previews) {
        connectStudio({ target: preview.tab.proxy, previewOrigin: SITE, documents })
      }
    })
  }
  load(true)
  return { tab, editor, load, previews }
}

async function play(world) {
  const { clock, random, network, cms, referee, tally } = world
  const studios = random.chance(0.5)
    ? [openStudio(world, 'form', ['editorA', 'editorB'])]
    : [openStudio(world, 'formA', ['editorA']), openStudio(world, 'formB', ['editorB'])]
  const previews = studios.flatMap((studio) => studio.previews)
  const editors = [...previews, ...studios].map(({ editor }) => editor)
  const links = [
    ...previews.map(({ tab }) => tab.link),
    ...studios.map(({ tab }) => `http:${tab.name}`),
  ]

  for (const fault in network.rates) network.rates[fault] = random.pick([0, 0.02, 0.05, 0.15])
  cms.refusalRate = random.pick([0, 0.05, 0.3])
  await clock.advance(random.below(1500))

  for (let step = 0; step < STEPS; step++) {
    if (random.chance(0.06)) {
      tally.previewReloads++
      random.pick(previews).load()
    } else if (random.chance(0.04)) {
      tally.studioReloads++
      random.pick(studios).load()
    } else if (random.chance(0.03)) {
      tally.outages++
      const link = random.pick(links)
      network.cut.add(link)
      clock.after(random.below(12_000), undefined, () => network.cut.delete(link))
    } else random.pick(editors).act()
    await clock.advance(random.below(random.pick([3, 100, 400, 1500])))
  }

  // The weather clears. Nobody reloads or reconnects by hand: the ends must find each other.
  for (const fault in network.rates) network.rates[fault] = 0
  await clock.advance(1000)
  for (const editor of editors) editor.commitAll()
  await clock.advance(LATEST_MS + 1000)
  for (let waits = 0; waits < 20 && referee.unsettled(editors).length; waits++) {
    // A page takes over its kept edits only once its studio has connected.
    for (const editor of editors) editor.commitAll()
    await clock.advance(5000)
  }
  return referee.judge(editors)
}

/**
 * Plays one seeded run, and gives the promises that were broken in it. `bug` plants a fault, by
 * wrapping the studio's `source` or `store` or the preview's `connection`.
 */
export async function simulate(seed, tally = createTally(), bug = {}) {
  const clock = installClock()
  const random = createRandom(seed)
  const world = { clock, random, tally, bug, network: createNetwork(clock, random, tally) }
  world.cms = createCms(world, { listsIds: random.chance(0.5), forgetsIds: bug.forgetsIds })
  world.referee = createReferee(world.cms, tally)

  const { warn, error } = console
  console.warn = () => {}
  console.error = (...parts) =>
    world.referee.fail(parts.map((part) => part.stack ?? part).join(' '))
  try {
    return await play(world)
  } finally {
    Object.assign(console, { warn, error })
    clock.uninstall()
  }
}
