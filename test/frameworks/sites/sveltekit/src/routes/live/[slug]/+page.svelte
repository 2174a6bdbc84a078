<script>
  import { page } from '$app/state'
  import Live from '../../../../../components/Live.svelte'

  const { data } = $props()
</script>

<Live slug={page.params.slug} initial={data}><a href="harbour">Next story</a></Live>
