/** Later than a request's timeout, so that a message can arrive after its own repeat. */
export const LATEST_MS = 15_000

/** No object is shared across a wire. */
export const copy = (value) => JSON.parse(JSON.stringify(value))

/** Carries messages, and while `rates` are above zero drops, repeats and delays them. */
export function createNetwork(clock, random, tally) {
  const network = {
    rates: { dropped: 0, repeated: 0, late: 0 },
    /** Names of the links that are down altogether. */
    cut: new Set(),
    send(link, deliver) {
      const suffers = (fault) => random.chance(network.rates[fault]) && ++tally[fault]
      if (network.cut.has(link) || suffers('dropped')) return
      const base = link.startsWith('http') ? 5 + random.below(150) : 1
      for (let copies = suffers('repeated') ? 2 : 1; copies; copies--) {
        const late = suffers('late') ? random.below(random.pick([100, 3000, LATEST_MS])) : 0
        clock.after(base + late, undefined, deliver)
      }
    },
  }
  return network
}
