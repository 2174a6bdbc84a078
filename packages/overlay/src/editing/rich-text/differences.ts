/** A run of one list that stands where a run of the other does. Either may be empty. */
export interface Difference {
  from: number
  to: number
  newFrom: number
  newTo: number
}

/** Past this many comparisons, all between the first and the last change counts as one. */
const MAX_COMPARISONS = 1_000_000

/** What lies between the items that two lists have in common, in order. */
export function findDifferences<A, B>(
  before: ArrayLike<A>,
  after: ArrayLike<B>,
  same: (a: A, b: B) => boolean,
): Difference[] {
  let [start, end, newEnd] = [0, before.length, after.length]
  while (start < end && start < newEnd && same(before[start]!, after[start]!)) start++
  while (start < end && start < newEnd && same(before[end - 1]!, after[newEnd - 1]!)) {
    end--
    newEnd--
  }
  const [rows, columns] = [end - start, newEnd - start]
  if (!rows && !columns) return []
  if (rows * columns > MAX_COMPARISONS)
    return [{ from: start, to: end, newFrom: start, newTo: newEnd }]

  // The usual table: how many items the two remainders have in common.
  const table = new Uint16Array((rows + 1) * (columns + 1))
  const common = (row: number, column: number) => table[row * (columns + 1) + column]!
  const matches = (row: number, column: number) =>
    same(before[start + row]!, after[start + column]!)
  for (let row = rows; row--;) {
    for (let column = columns; column--;) {
      table[row * (columns + 1) + column] = matches(row, column)
        ? common(row + 1, column + 1) + 1
        : Math.max(common(row + 1, column), common(row, column + 1))
    }
  }

  const differences: Difference[] = []
  let open: Difference | undefined
  for (let row = 0, column = 0; row < rows || column < columns;) {
    if (row < rows && column < columns && matches(row, column)) {
      open = undefined
      row++
      column++
      continue
    }
    if (!open)
      differences.push((open = { from: start + row, to: 0, newFrom: start + column, newTo: 0 }))
    if (column === columns || (row < rows && common(row + 1, column) >= common(row, column + 1)))
      row++
    else column++
    open.to = start + row
    open.newTo = start + column
  }
  return differences
}
