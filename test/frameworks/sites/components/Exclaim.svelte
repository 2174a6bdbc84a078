<script>
  import { useDocuments } from '@inkpath/overlay/svelte'
  import { at, set } from '@inkpath/studio-bridge/builders'
  import { getContext } from 'svelte'

  const { context } = $props()
  const { getDocument } = useDocuments()
  const story = $derived(getDocument(context.node.id))
  const exclaim = () => story.patch([at('title', set(`${story.get('title')}!`))])
</script>

<button data-title={story.get('title')} data-focused={context.focused} onclick={exclaim}>
  {getContext('label')}
</button>
