import { DraftBanner } from '@inkpath/react/next'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { draft } from '@/lib/draft'
import { Editing } from './editing'

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        {(await draft.isEnabled()) && (
          <>
            <Link href="/api/draft/disable">Leave</Link>
            <Editing />
            <DraftBanner exitUrl="/api/draft/disable" />
          </>
        )}
        {children}
      </body>
    </html>
  )
}
