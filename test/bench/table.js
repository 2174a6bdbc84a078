/**
 * One measurement. Less is better.
 * @typedef {object} Row
 * @property {string} work
 * @property {number} ours
 * @property {string} [unit] `ms` unless given.
 * @property {number} [peer]
 * @property {string} [peerName]
 * @property {number} [minRatio] Target: the peer takes at least this many times as much.
 * @property {number} [max] Target: ours takes at most this.
 */

/** Whether a row meets its target; `undefined` if it has none. */
export function isMet({ ours, peer, minRatio, max }) {
  if (minRatio !== undefined) return peer / ours >= minRatio
  if (max !== undefined) return ours <= max
}

const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 })

function cellsOf(row) {
  const { work, ours, unit = 'ms', peer, peerName = '', minRatio, max } = row
  const amount = (value) => (value === undefined ? '' : `${figure(value)} ${unit}`)
  const met = isMet(row)
  return [
    work,
    amount(ours),
    amount(peer),
    peerName,
    peer === undefined ? '' : `${figure(peer / ours)}×`,
    minRatio !== undefined ? `≥ ${minRatio}×` : max !== undefined ? `≤ ${amount(max)}` : '',
    met === undefined ? '' : met ? 'met' : 'MISSED',
  ]
}

/** Prints rows as a Markdown table. */
export function printTable(title, rows) {
  const head = [title, 'Inkpath', 'Peer', 'Which peer', 'Ratio', 'Target', 'Result']
  const body = rows.map(cellsOf)
  const widths = head.map((_, at) => Math.max(...[head, ...body].map((line) => line[at].length)))
  console.log()
  for (const line of [head, widths.map((width) => '-'.repeat(width)), ...body]) {
    console.log(`| ${line.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`)
  }
}
