'use client'

import type { FieldNode } from '@inkpath/stega-encoder'
import { useMemo, type ReactElement, type ReactNode } from 'react'
import { Contained } from './contained.js'
import { PluginScopeContext } from './plugin-scope.js'

interface Props {
  culprit: string
  node: FieldNode
  onError?: () => void
  children: ReactNode
}

/** Surrounds the site's code: contains its errors, and tells its hooks which field it is on. */
export function PluginView({ culprit, node, onError, children }: Props): ReactElement {
  const scope = useMemo(() => ({ culprit, node }), [culprit, node])
  return (
    <Contained culprit={culprit} onError={onError}>
      <PluginScopeContext.Provider value={scope}>{children}</PluginScopeContext.Provider>
    </Contained>
  )
}
