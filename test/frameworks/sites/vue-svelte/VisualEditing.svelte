<script>
  import { enableVisualEditing } from '@inkpath/overlay'
  import { onMount } from 'svelte'

  const { refresh } = $props()
  onMount(() => enableVisualEditing({ allowedOrigins: import.meta.env.VITE_STUDIO_URL, refresh }))
</script>
