<script>
  import { useDocuments, useIsInStudio, useLiveQuery, useSharedState } from '@inkpath/overlay/svelte'
  import Story from './Story.svelte'

  const { slug, initial, children } = $props()
  const live = useLiveQuery('story', () => ({ slug }), { initial: () => initial })
  const showPaths = useSharedState('showPaths')
  const inStudio = useIsInStudio()
  const { getDocument } = useDocuments()
</script>

<Story story={live.data[0]}>
  {@render children()}
  <p id="studio">{inStudio.current} {showPaths.current === true}</p>
  <p id="document">{getDocument('settings').get('title')}</p>
</Story>
