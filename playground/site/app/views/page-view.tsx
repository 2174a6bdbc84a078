import type { Page } from '../../content.js'
import { editField } from '../../edit-field.js'
import { SectionContent } from '../components/section-content.js'
import { useSite } from '../site-context.js'
import { useOptimisticSections } from './use-optimistic-sections.js'

export function PageView({ page }: { page: Page }) {
  const { data } = useSite()
  const sections = useOptimisticSections(page)
  return (
    <>
      <header className="page-header">
        <h1>{page.title}</h1>
        <p>{page.intro}</p>
      </header>
      <div className="sections">
        {sections.map((section) => (
          <SectionContent
            key={section._key}
            section={section}
            edit={(...path) => editField(data, page, 'sections', { _key: section._key }, ...path)}
          />
        ))}
      </div>
    </>
  )
}
