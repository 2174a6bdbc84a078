import type { Place } from '../encoding/place.js'
import { branchOf, type MappingTree } from '../source-map/mapping-tree.js'
import { memberOf, tableEntry } from '../values/container.js'
import { fieldPlace, fieldSource } from './contentful-field.js'
import { pointerTree, UNMAPPED } from './pointer-tree.js'

const dig = (value: unknown, ...names: string[]) => names.reduce(memberOf, value)

/**
 * The root of a REST response. Each entity carries its own map, so it is found wherever it is:
 * in `items`, in `includes`, or in place of a link that Contentful's SDK has resolved.
 */
export function restRoot(response: unknown, lookup: unknown): Place {
  const outside: Place = {
    source: UNMAPPED,
    enter: (_path, _segment, member) => entityPlace(member) ?? outside,
  }

  function entityPlace(entity: unknown): Place | undefined {
    const sys = memberOf(entity, 'sys')
    const tree = pointerTree(dig(sys, 'contentSourceMaps', 'mappings'))
    return tree && { ...towardsField(sys, tree), startsDocument: true }
  }

  function towardsField(sys: unknown, tree: MappingTree): Place {
    return {
      source: UNMAPPED,
      enter(path, segment, member) {
        const branch = branchOf(tree, path.segment)
        if (!branch) return outside.enter(path, segment, member)
        if (branch.mapping === undefined) return towardsField(sys, branch)
        return entityPlace(member) ?? mappedField(sys, String(path.segment), branch.mapping)
      },
    }
  }

  function mappedField(sys: unknown, field: string, mapping: unknown): Place {
    const lookUp = (table: string, name: string) =>
      tableEntry(memberOf(lookup, table), dig(mapping, 'source', name))
    const inLocale = (locale: unknown) =>
      fieldPlace(
        fieldSource({
          isAsset: memberOf(sys, 'type') !== 'Entry',
          id: memberOf(sys, 'id'),
          space: dig(sys, 'space', 'sys', 'id'),
          environment: dig(sys, 'environment', 'sys', 'id'),
          field,
          locale,
          fieldType: lookUp('fieldTypes', 'fieldType'),
          editorInterface: lookUp('editorInterfaces', 'editorInterface'),
        }),
        entityPlace,
      )
    const locale = memberOf(sys, 'locale')
    if (locale) return inLocale(locale)
    // With `locale=*` the value is keyed by locale.
    return {
      source: 'the entity has no `sys.locale`; keep the whole `sys` in the response',
      enter: (path, _segment, member) => entityPlace(member) ?? inLocale(path.segment),
    }
  }

  return entityPlace(response) ?? outside
}
