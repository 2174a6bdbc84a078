import type { FieldNode } from '@inkpath/stega-encoder'
import { resolveField } from '@inkpath/studio-bridge'
import type { Ui } from '../ui/ui.js'

/** Such as `Spring launch › Hero › Heading`. Empty if the studio has supplied no title. */
export function titlesOf({ connection, documentValue }: Ui, node: FieldNode): string {
  const types = connection.latest('schema')?.types
  const { document, titles } = resolveField(types, node, types && documentValue?.(node))
  const title: unknown = connection.latest('titles')?.titles[node.id]
  const documentTitle = typeof title === 'string' ? title : (document?.title ?? document?.name)
  // An array's items often have its title.
  const steps = titles.filter((step, index) => step !== titles[index - 1])
  const fieldTitles = steps.length || !documentTitle ? steps.slice(-2) : [node.path]
  return [documentTitle, ...fieldTitles].filter(Boolean).join(' › ')
}
