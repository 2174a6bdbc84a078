import { at, defineOverlayPlugin, set, useDocuments } from '@inkpath/react'

interface SliderOptions {
  /** A number field of the hovered object. */
  name: string
  label: string
  max: number
}

/** A HUD with options. A whole drag becomes one save, made when the slider comes to rest. */
export const Slider = defineOverlayPlugin<SliderOptions>(({ name, label, max }) => ({
  type: 'hud',
  name: 'slider',
  component: function SliderInput({ node }) {
    const document = useDocuments().getDocument(node.id)
    const path = `${node.path}.${name}`
    const value = document.get(path)
    if (typeof value !== 'number') return null
    return (
      <label className="hud">
        {label}
        <input
          type="range"
          max={max}
          value={value}
          onChange={({ target }) =>
            document.patch([at(path, set(target.valueAsNumber))], { commit: { debounce: 500 } })
          }
        />
      </label>
    )
  },
}))
