'use client'

import { Suspense } from 'react'
import type { VisualEditingProps } from '../props.js'
import { RoutedEditing } from '../router/routed-editing.js'
import { useAppRouter } from './use-app-router.js'
import { usePagesRouter } from './use-pages-router.js'

function AppRouterEditing(props: VisualEditingProps) {
  return <RoutedEditing {...props} router={useAppRouter()} />
}

/** Visual editing that refreshes and navigates with the App Router or the Pages Router. */
export function VisualEditing(props: VisualEditingProps) {
  const pagesRouter = usePagesRouter()
  if (pagesRouter) return <RoutedEditing {...props} router={pagesRouter} />
  // A static page cannot be built if it reads the query outside a boundary.
  return (
    <Suspense>
      <AppRouterEditing {...props} />
    </Suspense>
  )
}
