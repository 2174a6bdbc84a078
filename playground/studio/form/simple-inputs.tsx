import { setValue, type InputProps } from './input-props.js'
import { useTyping } from './use-typing.js'

export function StringInput({ id, field, address, value }: InputProps<'string', string>) {
  const Control = field.multiline ? 'textarea' : 'input'
  const { maxLength, readOnly } = field
  const { props, shown } = useTyping(address, value, (control) => control.value)
  const { length } = `${shown}`
  // Warns of the limit but does not enforce it, which would cut off pasted text.
  const nearLimit = !readOnly && length >= maxLength * 0.8
  return (
    <>
      <Control id={id} readOnly={readOnly} aria-invalid={length > maxLength} {...props} />
      {nearLimit && <span className="hint">{`${length} of ${maxLength}`}</span>}
    </>
  )
}

export function NumberInput({ id, field, address, value }: InputProps<'number', number>) {
  const { props } = useTyping(address, value, (control) =>
    control.value === '' ? undefined : control.valueAsNumber,
  )
  return <input id={id} type="number" min={field.min} max={field.max} {...props} />
}

export function BooleanInput({ id, address, value }: InputProps<'boolean', boolean>) {
  return (
    <input
      id={id}
      type="checkbox"
      role="switch"
      checked={value}
      onChange={({ target }) => setValue(address, target.checked)}
    />
  )
}

export function ColourInput({ id, address, value }: InputProps<'colour', string>) {
  return (
    <input
      id={id}
      type="color"
      value={value}
      onChange={({ target }) => setValue(address, target.value)}
    />
  )
}

export function ChoiceInput({ id, field, address, value }: InputProps<'choice', string>) {
  return (
    <select id={id} value={value} onChange={({ target }) => setValue(address, target.value)}>
      {Object.entries(field.choices).map(([choice, title]) => (
        <option key={choice} value={choice}>
          {title}
        </option>
      ))}
    </select>
  )
}
