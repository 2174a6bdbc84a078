'use client'

import { Component, Suspense, type ReactNode } from 'react'
import { report } from '../report.js'

interface Props {
  culprit: string
  onError?: () => void
  children: ReactNode
}

/** Neither an error nor a suspension of its children reaches the site's own boundaries. */
export class Contained extends Component<Props, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError() {
    return { failed: true }
  }

  override componentDidCatch(error: unknown) {
    report(this.props.culprit, error)
    this.props.onError?.()
  }

  override render() {
    return this.state.failed ? null : <Suspense fallback={null}>{this.props.children}</Suspense>
  }
}
