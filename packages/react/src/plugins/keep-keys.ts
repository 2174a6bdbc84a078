import { attempt } from '@inkpath/stega-encoder/internal'
import { optionsKey } from '../latest-props.js'
import { configs } from './define.js'

// A plugin's state goes with its key. Inline plugins are made anew by each render, so each entry of
// a new list has to be recognised among those of the last that have its name.

interface Entry {
  key: string
  title: string
  plugin: { type: string; name: string }
}

/** `undefined` for options that cannot be written out. */
const settingsOf = ({ title, plugin }: Entry) =>
  attempt(() => optionsKey([title, configs.get(plugin)]))

/** The surest sign first. What is left over is taken in order, as a use with new options. */
const SIGNS: ((a: Entry, b: Entry) => boolean)[] = [
  (a, b) => a.plugin === b.plugin,
  (a, b) => settingsOf(a) === settingsOf(b),
  () => true,
]

const isNamesake = ({ plugin: a }: Entry, { plugin: b }: Entry) =>
  a.name === b.name && a.type === b.type

/** Gives a function that gives each entry of a list the key that it had in the list before. */
export function createKeyKeeper() {
  let last: Entry[] = []
  return <Listed extends Entry>(list: Listed[]): Listed[] => {
    const unclaimed = new Set(last)
    const keys = new Map<Entry, string>()
    for (const isSame of SIGNS) {
      for (const entry of list.filter((other) => !keys.has(other))) {
        const earlier = [...unclaimed].find((old) => isNamesake(old, entry) && isSame(old, entry))
        if (!earlier) continue
        unclaimed.delete(earlier)
        keys.set(entry, earlier.key)
      }
    }
    const taken = new Set(last.map(({ key }) => key))
    function freeKey({ plugin }: Entry) {
      let use = 1
      while (taken.has(`${use} ${plugin.name}`)) use++
      taken.add(`${use} ${plugin.name}`)
      return `${use} ${plugin.name}`
    }
    return (last = list.map((entry) => ({ ...entry, key: keys.get(entry) ?? freeKey(entry) })))
  }
}
