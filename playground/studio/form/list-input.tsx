import { formatPath } from '@inkpath/stega-encoder'
import { append, at, move, remove, type Operation } from '@inkpath/studio-bridge'
import { useRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { isObject, type JsonObject } from '../../cms/content/document-record.js'
import type { ItemType } from '../../cms/content/field.js'
import { titleOf, useRecords } from '../data/records.js'
import { IconButton } from '../icon-button.js'
import { below, edit, type Address, type InputProps } from './input-props.js'
import { newKey } from './new-key.js'
import { revealField } from './reveal-field.js'

export type Item = JsonObject & { _key: string; _type: string }

interface Props extends InputProps<'list', Item[]> {
  renderItem(type: ItemType, address: Address, item: Item): ReactNode
}

export function ListInput({ field, address, value: items, renderItem }: Props) {
  const list = useRef<HTMLOListElement>(null)
  const records = useRecords()
  const change = (operation: Operation) => edit(address, [at(address.path, operation)])

  /** The new item opens, ready for typing over its first field. */
  function add({ name, fields, initialValue }: ItemType) {
    const _key = newKey()
    flushSync(() => change(append([{ _key, _type: name, ...initialValue }])))
    const { path } = below(address, { _key }, fields[0].name)
    if (list.current) revealField(list.current, formatPath(path), { select: true })
  }

  function summaryOf(type: ItemType, item: Item): string {
    const first = item[type.fields[0].name]
    const target = isObject(first) && records.find(({ id }) => id === first._ref)
    return target ? titleOf(target) : String(first)
  }

  return (
    <>
      <ol className="items" ref={list}>
        {items.map((item, index) => {
          const type = field.of.find(({ name }) => name === item._type)
          if (!type) return null
          const self = { _key: item._key }
          const itemAddress = below(address, self)
          const [previous, next] = [items[index - 1], items[index + 1]]
          return (
            <li key={item._key} data-path={formatPath(itemAddress.path)}>
              <details>
                <summary>
                  <b>{type.title}</b> <span>{summaryOf(type, item)}</span>
                </summary>
                {renderItem(type, itemAddress, item)}
              </details>
              <div className="item-actions">
                <IconButton
                  icon="up"
                  label={`Move ${type.title} up`}
                  disabled={!previous}
                  onClick={() => previous && change(move(self, 'before', { _key: previous._key }))}
                />
                <IconButton
                  icon="down"
                  label={`Move ${type.title} down`}
                  disabled={!next}
                  onClick={() => next && change(move(self, 'after', { _key: next._key }))}
                />
                <IconButton
                  icon="close"
                  label={`Remove ${type.title}`}
                  onClick={() => change(remove(self))}
                />
              </div>
            </li>
          )
        })}
      </ol>
      <div className="add-item">
        {field.of.map((type) => (
          <button
            key={type.name}
            type="button"
            aria-label={`Add ${type.title}`}
            onClick={() => add(type)}
          >
            + {type.title}
          </button>
        ))}
      </div>
    </>
  )
}
