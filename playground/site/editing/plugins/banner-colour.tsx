import { at, defineOverlayPlugin, set, useDocuments } from '@inkpath/react'

const palette = {
  Lagoon: '#14505c',
  Navy: '#27407a',
  Kelp: '#35583f',
  Rust: '#a63d28',
  Heather: '#68407a',
}

/** An exclusive plugin: chosen from a banner's menu, it has the banner's box to itself. */
export const BannerColour = defineOverlayPlugin(() => ({
  type: 'exclusive',
  name: 'banner-colour',
  title: 'Colour…',
  icon: () => (
    <svg viewBox="0 0 16 16" width="16" height="16">
      <path d="M8 2C6 5 4 7 4 10a4 4 0 0 0 8 0c0-3-2-5-4-8z" fill="currentColor" />
    </svg>
  ),
  guard: ({ field }) => field?.name === 'banner',
  component: function ColourPicker({ node, closeExclusiveView }) {
    const document = useDocuments().getDocument(node.id)
    const path = `${node.path}.colour`
    return (
      <div className="colour-picker" role="group" aria-label="Banner colour">
        {Object.entries(palette).map(([name, colour]) => (
          <button
            key={colour}
            title={name}
            aria-pressed={colour === document.get(path)}
            style={{ background: colour }}
            onClick={() => document.patch([at(path, set(colour))])}
          />
        ))}
        <button onClick={closeExclusiveView}>Done</button>
      </div>
    )
  },
}))
