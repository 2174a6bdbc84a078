import {
  at,
  dec,
  defineOverlayComponents,
  inc,
  useDocuments,
  type OverlayComponentProps,
} from '@inkpath/react'

function Stepper({ node, PointerEvents }: OverlayComponentProps) {
  const document = useDocuments().getDocument(node.id)
  return (
    <PointerEvents className="hud stepper">
      <button aria-label="Decrease" onClick={() => document.patch([at(node.path, dec(1))])}>
        −
      </button>
      <button aria-label="Increase" onClick={() => document.patch([at(node.path, inc(1))])}>
        +
      </button>
    </PointerEvents>
  )
}

/** A resolver: it picks components for each field, here by the field's type in the schema. */
export const numberSteppers = defineOverlayComponents(({ type }) =>
  type === 'number' ? Stepper : undefined,
)
