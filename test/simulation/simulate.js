import { setMaxListeners } from 'node:events'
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
import { createSite } from './site.js'
import { createTab } from './tab.js'
import { checkUndo } from './undo-script.js'

const STUDIO = 'https://studio.example'
const OTHER_STUDIO = 'https://other-studio.example'
const SITE = 'https://site.example'
const STEPS = 30

// Node warns of more than ten listeners on a signal. Browsers have no such limit.
setMaxListeners(0)

export const createTally = () => ({
  saved: 0,
  acknowledged: 0,
  refused: 0,
  resent: 0,
  outdated: 0,
  dropped: 0,
  repeated: 0,
  late: 0,
  outages: 0,
  connections: 0,
  previewReloads: 0,
  studioReloads: 0,
  tidied: 0,
  failedRefreshes: 0,
  locked: 0,
  visits: 0,
  undo: 0,
  redo: 0,
})

function openPreview(world, name, studioTab) {
  const { clock, random, tally, bug } = world
  const durable = random.chance(0.8)
  const tab = createTab(world, { name, origin: SITE, opener: studioTab, blockStorage: !durable })
  const editor = createEditor(world, tab, durable)

  const allowedOrigins = [STUDIO, OTHER_STUDIO]

  function load() {
    editor.leave()
    tab.opener = studioTab
    tab.load(random.below(500), () => {
      const site = (editor.site = createSite(world))
      const connection = connectPreview({ allowedOrigins, refresh: site.refresh })
      connection.onStatus(({ state }) => state === 'connected' && tally.connections++)
      editor.attach(previewStore(bug.connection?.(connection) ?? connection))
      site.attach(connection, editor.store)
    })
  }

  /** The tab is used by another studio for a while, in which nobody edits. */
  function visit(otherTab) {
    editor.leave()
    tab.opener = otherTab
    tab.load(0, () => previewStore(connectPreview({ allowedOrigins, refresh() {} })))
    const { page } = tab
    clock.after(random.below(4000), page, load)
  }
  return { tab, editor, load, visit }
}

/** A studio with a CMS of its own, at another origin or for another project at the same. */
function openOtherStudio(world, previews) {
  const { random, bug } = world
  const cms = createCms(world, { mergesText: true })
  const owners = [{ origin: OTHER_STUDIO }, { origin: STUDIO, scope: 'another project' }]
  const { origin, scope } = bug.otherOwner ?? random.pick(owners)
  const tab = createTab(world, { name: 'other', origin })
  tab.load(0, () => {
    const documents = createDocumentStore(cms.connect())
    for (const { tab: preview } of previews) {
      connectStudio({ target: preview.proxy, previewOrigin: SITE, documents, scope })
    }
  })
  return { tab, cms }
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
  const { clock, random, network, cms, referee, tally, weather } = world
  const studios = random.chance(0.5)
    ? [openStudio(world, 'form', ['editorA', 'editorB'])]
    : [openStudio(world, 'formA', ['editorA']), openStudio(world, 'formB', ['editorB'])]
  const previews = studios.flatMap((studio) => studio.previews)
  const editors = [...previews, ...studios].map(({ editor }) => editor)
  const other = openOtherStudio(world, previews)
  const links = [
    ...previews.map(({ tab }) => tab.link),
    ...studios.map(({ tab }) => `http:${tab.name}`),
  ]

  for (const fault in network.rates) network.rates[fault] = random.pick([0, 0.02, 0.05, 0.15])
  cms.refusalRate = random.pick([0, 0.05, 0.3])
  weather.refreshFailures = random.pick([0, 0.3, 0.9])
  await clock.advance(random.below(1500))

  for (let step = 0; step < STEPS; step++) {
    if (random.chance(0.06)) {
      tally.previewReloads++
      random.pick(previews).load()
    } else if (random.chance(0.04)) {
      tally.studioReloads++
      random.pick(studios).load()
    } else if (random.chance(0.02)) {
      tally.visits++
      random.pick(previews).visit(other.tab)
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
  weather.refreshFailures = 0
  await clock.advance(1000)
  for (const editor of editors) editor.commitAll()
  await clock.advance(LATEST_MS + 1000)
  const isCalm = () => !referee.unsettled(editors).length && !editors.some(referee.isStale)
  for (let waits = 0; waits < 20 && !isCalm(); waits++) {
    // A page takes over its kept edits only once its studio has connected.
    for (const editor of editors) editor.commitAll()
    await clock.advance(5000)
  }
  referee.judge(editors)
  if (other.cms.wasWritten()) referee.fail("An edit reached another studio's CMS")

  cms.refusalRate = 0
  if (!referee.failures.length) await checkUndo(world, [studios[0], previews[0]])
  return referee.failures
}

/**
 * Plays one seeded run, and gives the promises that were broken in it. `bug` plants a fault, by
 * wrapping or replacing one part: `simulation.test.js` has an example of each.
 */
export async function simulate(seed, tally = createTally(), bug = {}) {
  const clock = installClock()
  const random = createRandom(seed)
  const world = { clock, random, tally, bug, network: createNetwork(clock, random, tally) }
  world.weather = { refreshFailures: 0 }
  const habits = { listsIds: random.chance(0.5), mergesText: random.chance(0.6) }
  world.cms = createCms(world, { ...habits, checksRevision: random.chance(0.5), ...bug.cms })
  world.referee = createReferee(world.cms, tally)

  const { warn, error } = console
  console.warn = () => {}
  console.error = (...parts) => {
    const message = parts.map((part) => part.stack ?? part).join(' ')
    if (!message.includes('The site is down.')) world.referee.fail(message)
  }
  try {
    return await play(world)
  } finally {
    Object.assign(console, { warn, error })
    clock.uninstall()
  }
}
