import type { Field } from '../model.js'
import { dataIn } from './document-value.js'

/**
 * What Payload says that the user may do with a list of fields: `true` for everything, or else an
 * entry for each field that leaves out what is denied.
 */
export type Permissions = unknown

const within = (permissions: Permissions, name: string): Permissions =>
  permissions === true || dataIn(permissions)[name]

export const mayWrite = (permissions: Permissions, field: Field): boolean =>
  !field.readOnly && Boolean(within(within(permissions, field.name), 'update'))

/** Those for the fields of a group, of a row, or of a block of this type. */
export function permissionsBeneath(permissions: Permissions, field: Field, blockType?: unknown) {
  const own = within(permissions, field.name)
  return within(field.blocks ? within(within(own, 'blocks'), `${blockType}`) : own, 'fields')
}
