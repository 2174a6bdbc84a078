import { median } from '../median.js'

/**
 * Times each contender on a fresh input, in turns, so that a busy machine slows all alike.
 * Gives each one's median time in milliseconds and its last output.
 */
export function race(rounds, contenders) {
  const entries = Object.entries(contenders).map(([name, contender]) => ({
    name,
    ...contender,
    times: [],
  }))
  for (let round = 0; round < rounds; round++) {
    for (const entry of entries) {
      entry.output = undefined
      const input = entry.prepare()
      const start = performance.now()
      entry.output = entry.run(input)
      entry.times.push(performance.now() - start)
    }
  }
  return Object.fromEntries(
    entries.map(({ name, times, output }) => [name, { time: median(times), output }]),
  )
}
