// Usage: run.js [runs] [first seed]
import { createTally, simulate } from './simulate.js'

const [runs = 10_000, first = 1] = process.argv.slice(2).map(Number)
if (!(runs > 0) || !Number.isInteger(first)) {
  throw new TypeError('Give the number of runs, then the first seed, as whole numbers.')
}

const tally = createTally()
let failed = 0
for (let seed = first; seed < first + runs; seed++) {
  const [failure] = await simulate(seed, tally)
  if (failure && ++failed <= 10) console.error(`Seed ${seed}: ${failure}`)
}
console.table(tally)
console.log(`${runs - failed} of ${runs} runs kept every promise.`)
process.exitCode = failed ? 1 : 0
