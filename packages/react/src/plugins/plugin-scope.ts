'use client'

import type { FieldNode } from '@inkpath/stega-encoder'
import { createContext } from 'react'

/** Which plugin a hook is called in, and on which field. */
export interface PluginScope {
  culprit: string
  node: FieldNode
}

export const PluginScopeContext = /* @__PURE__ */ createContext<PluginScope | undefined>(undefined)
