import { titleOf, useRecords } from '../data/records.js'
import { setValue, type InputProps } from './input-props.js'

export function ReferenceInput(props: InputProps<'reference', { _ref: string }>) {
  const { id, field, address, value } = props
  const targets = useRecords().filter(({ type }) => type === field.to)
  return (
    <select
      id={id}
      value={value._ref}
      onChange={({ target }) => setValue(address, { _ref: target.value })}
    >
      {targets.map((record) => (
        <option key={record.id} value={record.id}>
          {titleOf(record)}
        </option>
      ))}
    </select>
  )
}
