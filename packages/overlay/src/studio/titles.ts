import type { FieldNode } from '@inkpath/stega-encoder'
import { resolveField, type PreviewConnection } from '@inkpath/studio-bridge'

/** Such as `Spring launch › Hero › Heading`. Empty if the studio has supplied no title. */
export function titlesOf(connection: PreviewConnection, node: FieldNode): string {
  const { document, titles } = resolveField(connection.latest('schema')?.types, node)
  const title: unknown = connection.latest('titles')?.titles[node.id]
  const documentTitle = typeof title === 'string' ? title : (document?.title ?? document?.name)
  const fieldTitles = titles.length || !documentTitle ? titles.slice(-2) : [node.path]
  return [documentTitle, ...fieldTitles].filter(Boolean).join(' › ')
}
