import type { DocumentRef } from '@inkpath/studio-bridge'
import type { DocumentRecord } from '../../cms/content/document-record.js'
import { titleOf, useRecords } from '../data/records.js'

const groups = [
  { title: 'Pages', types: ['page'] },
  { title: 'Stories', types: ['story'] },
  { title: 'Shared', types: ['desk', 'settings'] },
]

interface GroupProps {
  title: string
  records: DocumentRecord[]
  openId: string
  onPick(record: DocumentRecord): void
}

function Group({ title, records, openId, onPick }: GroupProps) {
  if (records.length === 0) return null
  return (
    <section aria-label={title}>
      <h2 className="overline">{title}</h2>
      {records.map((record) => (
        <button key={record.id} aria-current={record.id === openId} onClick={() => onPick(record)}>
          <span title={titleOf(record)}>{titleOf(record)}</span>
          {record.unpublished && (
            <i className="dot" role="img" aria-label="Unpublished" title="Unpublished changes" />
          )}
        </button>
      ))}
    </section>
  )
}

interface Props {
  openId: string
  onPage: readonly DocumentRef[]
  onPickFromPage(record: DocumentRecord): void
  onPick(record: DocumentRecord): void
}

export function DocumentList({ openId, onPage, onPickFromPage, onPick }: Props) {
  const records = useRecords()
  return (
    <nav className="documents" aria-label="Documents">
      {groups.map(({ title, types }) => (
        <Group
          key={title}
          title={title}
          records={records.filter(({ type }) => types.includes(type))}
          openId={openId}
          onPick={onPick}
        />
      ))}
      <Group
        title="On this page"
        records={onPage.flatMap((ref) => records.find(({ id }) => id === ref.id) ?? [])}
        openId={openId}
        onPick={onPickFromPage}
      />
    </nav>
  )
}
