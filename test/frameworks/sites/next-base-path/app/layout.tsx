import { VisualEditing } from '@inkpath/react/next'
import type { ReactNode } from 'react'
import { draft } from '@/lib/draft'

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        {children}
        {(await draft.isEnabled()) && (
          <VisualEditing allowedOrigins={process.env.NEXT_PUBLIC_STUDIO_URL} />
        )}
      </body>
    </html>
  )
}
