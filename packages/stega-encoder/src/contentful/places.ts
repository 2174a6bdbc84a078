import type { Place, Source } from '../encoding/place.js'
import { branchOf, type MappingTree } from '../source-map/mapping-tree.js'
import { memberOf, tableEntry } from '../values/container.js'
import { fieldPlace, fieldSource, pointerTree, UNMAPPED } from './contentful-field.js'

/** The root of a GraphQL response, whose one map covers all of it; `undefined` if malformed. */
export function graphqlRoot(sourceMap: unknown): Place | undefined {
  const lookUp = (table: string, holder: unknown, name: string) =>
    tableEntry(memberOf(sourceMap, table), memberOf(holder, name))

  function sourceOf(mapping: unknown): Source | string {
    const source = memberOf(mapping, 'source')
    const isAsset = memberOf(source, 'entry') === undefined
    const entity = isAsset ? lookUp('assets', source, 'asset') : lookUp('entries', source, 'entry')
    return fieldSource({
      isAsset,
      id: memberOf(entity, 'id'),
      space: lookUp('spaces', entity, 'space'),
      environment: lookUp('environments', entity, 'environment'),
      field: lookUp('fields', source, 'field'),
      locale: lookUp('locales', source, 'locale'),
      fieldType: lookUp('fieldTypes', source, 'fieldType'),
      editorInterface: lookUp('editorInterfaces', source, 'editorInterface'),
    })
  }

  function placeAt(tree: MappingTree | undefined): Place {
    const own = tree?.mapping === undefined ? undefined : fieldPlace(sourceOf(tree.mapping))
    return {
      source: own?.source ?? UNMAPPED,
      enter(path, segment, member) {
        const branch = branchOf(tree, path.segment)
        return own && !branch ? own.enter(path, segment, member) : placeAt(branch)
      },
    }
  }

  const tree = pointerTree(memberOf(sourceMap, 'mappings'))
  return tree && placeAt(tree)
}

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
