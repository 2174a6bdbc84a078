<script>
  import { VisualEditing } from '@inkpath/overlay/sveltekit'
  import { setContext } from 'svelte'
  import { page } from '$app/state'

  const { children } = $props()
  setContext('label', 'Exclaim')
</script>

{@render children()}
{#if page.route.id?.startsWith('/live')}
  <VisualEditing load={() => import('../../../components/svelte-options.js')} />
{:else}
  <VisualEditing />
{/if}
