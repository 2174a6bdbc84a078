import { diffLines, diffWordsWithSpace } from 'diff'
import type { Difference } from './list-differences.js'

const sides = {
  before: { Mark: 'del', other: 'added', missing: 'Not there' },
  after: { Mark: 'ins', other: 'removed', missing: 'Removed' },
} as const

function Side({ difference, side }: { difference: Difference; side: keyof typeof sides }) {
  const { before = '', after = '', images, isOrder } = difference
  const { Mark, other, missing } = sides[side]
  const text = difference[side]
  const parts = isOrder ? diffLines(`${before}\n`, `${after}\n`) : diffWordsWithSpace(before, after)
  return (
    <td>
      {images && <img src={images[side]} alt="" />}
      {!text && <i>{text === undefined ? missing : 'Empty'}</i>}
      {parts.map((part, index) => {
        if (part[other]) return null
        return part.added || part.removed ? <Mark key={index}>{part.value}</Mark> : part.value
      })}
    </td>
  )
}

export function DifferenceRow({ difference }: { difference: Difference }) {
  return (
    <tr>
      <th scope="row">{difference.label}</th>
      {difference.note ? (
        <td colSpan={2}>
          <i>{difference.note}</i>
        </td>
      ) : (
        <>
          <Side difference={difference} side="before" />
          <Side difference={difference} side="after" />
        </>
      )}
    </tr>
  )
}
