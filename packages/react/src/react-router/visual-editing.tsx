'use client'

import { useHref, useLocation, useNavigate, useRevalidator } from 'react-router'
import type { VisualEditingProps } from '../props.js'
import { RoutedEditing, type Router } from '../router/routed-editing.js'

/** Visual editing that revalidates and navigates with React Router, in data or framework mode. */
export function VisualEditing(props: VisualEditingProps) {
  const navigate = useNavigate()
  const { revalidate } = useRevalidator()
  const basename = useHref('/')
  // Renders again on each navigation.
  useLocation()

  const router: Router = {
    basePath: () => basename,
    navigate: (path, type) => void navigate(path, { replace: type === 'replace' }),
    refresh: revalidate,
  }
  return <RoutedEditing {...props} router={router} />
}
