import type { Json } from '@inkpath/stega-encoder'
import { Component, type ReactNode } from 'react'

interface Props {
  value: Json
  children: ReactNode
}

interface State {
  value?: Json
  failed: boolean
}

/** Keeps an input that throws from taking the studio with it. A new value gets a new try. */
export class InputBoundary extends Component<Props, State> {
  override state: State = { failed: false }

  static getDerivedStateFromProps({ value }: Props, state: State) {
    return value === state.value ? null : { value, failed: false }
  }

  static getDerivedStateFromError() {
    return { failed: true }
  }

  override render() {
    if (!this.state.failed) return this.props.children
    return (
      <p className="field-failure" role="alert">
        This field’s value cannot be shown. Undo the last edit, or reload the studio. The browser’s
        console has the cause.
      </p>
    )
  }
}
