'use client'

import { useEffect, useRef, useState, startTransition } from 'react'
import { useHref, useLocation, useNavigate, useRevalidator } from 'react-router'
import type { VisualEditingProps } from '../props.js'
import { RoutedEditing, type Router } from '../router/routed-editing.js'

/** The router's promise resolves when it has the data, and React renders that in a transition. */
function useRendered(): () => Promise<void> {
  const [asked, setAsked] = useState(0)
  const onRendered = useRef<() => void>(undefined)
  useEffect(() => onRendered.current?.(), [asked])
  return () =>
    new Promise((resolve) => {
      onRendered.current = resolve
      startTransition(() => setAsked((count) => count + 1))
    })
}

/** Visual editing that revalidates and navigates with React Router, in data or framework mode. */
export function VisualEditing(props: VisualEditingProps) {
  const navigate = useNavigate()
  const { revalidate } = useRevalidator()
  const basename = useHref('/')
  const whenRendered = useRendered()
  // Renders again on each navigation.
  useLocation()

  const router: Router = {
    basePath: () => basename,
    navigate: (path, type) => void navigate(path, { replace: type === 'replace' }),
    async refresh() {
      await revalidate()
      await whenRendered()
    },
  }
  return <RoutedEditing {...props} router={router} />
}
