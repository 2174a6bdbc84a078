import { useState } from 'react'
import { setValue, type InputProps } from './input-props.js'

export function StringInput({ id, field, address, value }: InputProps<'string', string>) {
  const Control = field.multiline ? 'textarea' : 'input'
  const { maxLength, readOnly } = field
  // Warns of the limit but does not enforce it, which would cut off pasted text.
  const nearLimit = !readOnly && value.length >= maxLength * 0.8
  return (
    <>
      <Control
        id={id}
        value={value}
        readOnly={readOnly}
        aria-invalid={value.length > maxLength}
        onChange={({ target }) => setValue(address, target.value)}
      />
      {nearLimit && <span className="hint">{`${value.length} of ${maxLength}`}</span>}
    </>
  )
}

export function NumberInput({ id, field, address, value }: InputProps<'number', number>) {
  // An emptied box is on its way to another number, and is not saved.
  const [blank, setBlank] = useState(false)
  return (
    <input
      id={id}
      type="number"
      min={field.min}
      max={field.max}
      value={blank ? '' : value}
      onBlur={() => setBlank(false)}
      onChange={({ target }) => {
        setBlank(target.value === '')
        if (target.value !== '') setValue(address, target.valueAsNumber)
      }}
    />
  )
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
