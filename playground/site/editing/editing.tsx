import { DraftBanner, VisualEditing } from '@inkpath/react'
import type { HistoryAdapter } from '@inkpath/studio-bridge'
import { useSite } from '../app/site-context.js'
import { studioLink } from '../studio-link.js'
import { BannerColour } from './plugins/banner-colour.js'
import { CharacterCount } from './plugins/character-count.js'
import { Exclaim } from './plugins/exclaim.js'
import { FieldPath } from './plugins/field-path.js'
import { numberSteppers } from './plugins/number-steppers.js'
import { Slider } from './plugins/slider.js'
import './plugins/plugins.css'

const plugins = [
  Exclaim({ guard: ({ node }) => /(^|\.)(title|heading)$/.test(node.path) }),
  CharacterCount(),
  BannerColour(),
  Slider({
    options: { name: 'radius', label: 'Corner radius', max: 64 },
    guard: ({ field }) => field?.name === 'banner',
  }),
  FieldPath(),
]

/** All that this site adds for editors. It is loaded in draft mode only. */
export function Editing() {
  const { data, router } = useSite()
  const history: HistoryAdapter = {
    subscribe: (report) => router.subscribe((url) => report({ type: 'push', url })),
    update: ({ url }) => router.navigate(url),
  }

  return (
    <>
      <VisualEditing
        allowedOrigins={data.cmsOrigin}
        resolveHref={(info) => studioLink(data.cmsOrigin, info)}
        plugins={plugins}
        components={numberSteppers}
        history={history}
        refresh={async ({ live }) => {
          // Live queries have the change already, unless the page came without marks.
          if (!live || !data.showsDrafts) await router.refresh()
        }}
      />
      <DraftBanner exitUrl="/api/draft/disable" insideStudio="hide" />
    </>
  )
}
