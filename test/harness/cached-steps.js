import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'

/**
 * Gives a function that runs a slow step, unless it has been run on the same `inputs`, which are
 * strings or buffers, and its `output` is still there. `folder` keeps the inputs' hashes.
 */
export function cachedSteps(title, folder) {
  return async (name, inputs, output, run) => {
    const stamp = join(folder, `${name}.sha256`)
    const hash = inputs
      .reduce((sum, input) => sum.update(input), createHash('sha256'))
      .digest('hex')
    if ([output, stamp].every(fs.existsSync) && fs.readFileSync(stamp, 'utf8') === hash) return
    console.log(`${title}: ${name}…`)
    fs.mkdirSync(folder, { recursive: true })
    await run()
    fs.writeFileSync(stamp, hash)
  }
}
