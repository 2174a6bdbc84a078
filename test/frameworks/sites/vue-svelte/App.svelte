<script>
  import { VisualEditing } from '@inkpath/overlay/svelte'
  import Live from '../components/Live.svelte'
  import Story from '../components/Story.svelte'
  import options from '../components/svelte-options.js'

  const studio = import.meta.env.VITE_STUDIO_URL
  const query = new URLSearchParams(location.search)
  const View = query.has('live') ? Live : Story
  let slug = $state(query.get('story'))
  let page = $state()

  async function load() {
    page = await (await fetch(`/api/stories/${slug}`)).json()
  }
  $effect(() => void load())
</script>

{#if page}
  <View {slug} initial={page} story={page.data[0]}>
    <button onclick={() => (slug = 'harbour')}>Next story</button>
  </View>
  {#if page.isDraft}
    <VisualEditing allowedOrigins={studio} refresh={load} {...options} />
  {/if}
{/if}
