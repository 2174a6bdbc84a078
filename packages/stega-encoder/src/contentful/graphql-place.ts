import type { Place, Source } from '../encoding/place.js'
import { branchOf, type MappingTree } from '../source-map/mapping-tree.js'
import { memberOf, tableEntry } from '../values/container.js'
import { fieldPlace, fieldSource } from './contentful-field.js'
import { pointerTree, UNMAPPED } from './pointer-tree.js'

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
