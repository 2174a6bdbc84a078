import { formatPath, type Json } from '@inkpath/stega-encoder'
import { useId, type ComponentType } from 'react'
import type { JsonObject } from '../../cms/content/document-record.js'
import type { Field, ObjectType } from '../../cms/content/field.js'
import type { Block } from '../../cms/content/rich-text.js'
import { ImageInput } from './image-input.js'
import { InputBoundary } from './input-boundary.js'
import { below, type Address, type InputProps } from './input-props.js'
import { ListInput, type Item } from './list-input.js'
import { ReferenceInput } from './reference-input.js'
import { RichTextInput } from './rich-text-input.js'
import {
  BooleanInput,
  ChoiceInput,
  ColourInput,
  NumberInput,
  StringInput,
} from './simple-inputs.js'

const renderItem = (type: ObjectType, address: Address, item: JsonObject) => (
  <Fields type={type} address={address} value={item} />
)

const NestedList = (props: InputProps<'list', Item[]>) => (
  <ListInput {...props} renderItem={renderItem} />
)

const NestedRichText = (props: InputProps<'richText', Block[]>) => (
  <RichTextInput {...props} renderItem={renderItem} />
)

const inputs = {
  string: StringInput,
  colour: ColourInput,
  number: NumberInput,
  boolean: BooleanInput,
  choice: ChoiceInput,
  image: ImageInput,
  reference: ReferenceInput,
  richText: NestedRichText,
  list: NestedList,
} satisfies { [Kind in Field['kind']]: ComponentType<InputProps<Kind, never>> }

const groups: Field['kind'][] = ['image', 'richText', 'list']

function FormField({ field, address, value }: Omit<InputProps<Field['kind']>, 'id'>) {
  const id = useId()
  // The CMS refuses a value of the wrong kind, but until it does, the form holds it.
  const Input = inputs[field.kind] as ComponentType<InputProps<Field['kind'], Json>>
  const isGroup = groups.includes(field.kind)
  const Box = isGroup ? 'fieldset' : 'div'
  return (
    <Box
      className={`field ${field.kind}`}
      data-path={formatPath(address.path)}
      inert={field.readOnly && field.kind !== 'string'}
    >
      {isGroup ? <legend>{field.title}</legend> : <label htmlFor={id}>{field.title}</label>}
      {field.readOnly && <span className="hint">Read-only</span>}
      <InputBoundary value={value}>
        <Input id={id} field={field} address={address} value={value} />
      </InputBoundary>
    </Box>
  )
}

/** The fields of a document, or of an item in a list. */
export function Fields(props: { type: ObjectType; address: Address; value: JsonObject }) {
  const { type, address, value } = props
  return (
    <div className="fields">
      {type.fields.map((field) => {
        const fieldValue = value[field.name]
        // The preview can unset a field, for the moment that it takes the CMS to refuse that.
        if (fieldValue === undefined || fieldValue === null) return null
        const place = below(address, field.name)
        return <FormField key={field.name} field={field} address={place} value={fieldValue} />
      })}
    </div>
  )
}
