import assert from 'node:assert/strict'
import { encodeSourceMap, stegaClean, stegaDecode } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import { stegaClean as sanityClean, stegaEncodeSourceMap } from '@sanity/client/stega'
import { vercelStegaDecode } from '@vercel/stega'
import { portableTextResponse, visibleStrings } from './portable-text.js'
import { race } from './race.js'

const SANITY = '@sanity/client'
const studioUrl = 'https://studio.example.com'

const encoders = {
  ours: (result, map) => encodeSourceMap(result, map, { origin: 'cms.example' }),
  oursSanity: (result, map) => encodeSanityResult(result, map, { studioUrl }),
  peer: (result, map) => stegaEncodeSourceMap(result, map, { enabled: true, studioUrl }),
}

const label = (count) => count.toLocaleString('en')

/** Each round parses the response anew, so nothing that is keyed by its objects is warm. */
function encode(count, rounds, shape) {
  const response = portableTextResponse(count, shape)
  const contender = (encoder) => ({
    prepare: () => JSON.parse(response),
    run: ({ result, resultSourceMap }) => JSON.stringify(encoder(result, resultSourceMap)),
  })
  const { ours, oursSanity, peer } = race(rounds, {
    ours: contender(encoders.ours),
    oursSanity: contender(encoders.oursSanity),
    peer: contender(encoders.peer),
  })

  const plain = JSON.parse(response).result
  assert.ok(oursSanity.output === peer.output, "/sanity writes the bytes of Sanity's client")
  const infos = visibleStrings(JSON.parse(ours.output)).map(vercelStegaDecode)
  assert.equal(new Set(infos.map(({ data }) => `${data.id} ${data.path}`)).size, count)
  assert.deepEqual(sanityClean(JSON.parse(ours.output)), plain)

  const work = `Encode and stringify ${label(count)} strings${shape ? ', a mapping a block' : ''}`
  const against = { peer: peer.time, peerName: SANITY }
  return {
    plain,
    json: peer.output,
    rows: [
      { work: `${work}, default marks`, ours: ours.time, ...against, minRatio: 10 },
      { work: `${work}, /sanity`, ours: oursSanity.time, ...against, minRatio: 6 },
    ],
  }
}

function decode(count, rounds, json) {
  const prepare = () => visibleStrings(JSON.parse(json))
  const { ours, peer } = race(rounds, {
    ours: { prepare, run: (strings) => strings.map((text) => stegaDecode(text)) },
    peer: { prepare, run: (strings) => strings.map((text) => vercelStegaDecode(text)) },
  })
  assert.equal(ours.output.filter((info) => info.href).length, count)
  assert.deepEqual(ours.output, peer.output)
  const work = `Decode ${label(count)} of Sanity's marks`
  return { work, ours: ours.time, peer: peer.time, peerName: '@vercel/stega', minRatio: 10 }
}

function clean(count, rounds, json, plain) {
  const prepare = () => JSON.parse(json)
  const { ours, peer } = race(rounds, {
    ours: { prepare, run: stegaClean },
    peer: { prepare, run: sanityClean },
  })
  assert.deepEqual(ours.output, plain)
  assert.deepEqual(peer.output, plain)
  const work = `Deep clean ${label(count)} of Sanity's marks`
  return { work, ours: ours.time, peer: peer.time, peerName: SANITY, minRatio: 1 }
}

/** Sanity's link holds the Studio's URL twice, so the ratio depends on its length. */
function size(count, studioUrl) {
  const { result, resultSourceMap } = JSON.parse(portableTextResponse(count))
  const bytes = (value) => Buffer.byteLength(JSON.stringify(value))
  const added = (marked) => (bytes(marked) - bytes(result)) / 1000
  return {
    work: `Bytes added to ${label(count)} strings, default marks; Studio at ${studioUrl}`,
    unit: 'kB',
    ours: added(encoders.ours(result, resultSourceMap)),
    peer: added(stegaEncodeSourceMap(result, resultSourceMap, { enabled: true, studioUrl })),
    peerName: SANITY,
    minRatio: 2.4,
  }
}

export async function run() {
  const times = [
    [1000, 15],
    [10_000, 9],
  ].flatMap(([count, rounds]) => {
    const { rows, json, plain } = encode(count, rounds)
    return [
      ...rows,
      ...encode(count, rounds, { projected: true }).rows,
      decode(count, rounds, json),
      clean(count, rounds, json, plain),
    ]
  })
  return [...times, size(1000, studioUrl), size(1000, '/studio')]
}
