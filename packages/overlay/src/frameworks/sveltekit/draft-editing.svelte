<script>
  import { page } from '$app/state'
  import { getAllContexts, onMount } from 'svelte'
  import { readPageSettings } from '../draft/page-settings.js'
  import { loadSession } from '../session/load-session.js'

  const { load, ...props } = $props()
  const contexts = { svelte: getAllContexts() }
  let session

  async function prepare(settings) {
    const [{ startEditing }, loaded] = await Promise.all([import('./start-editing.js'), load?.()])
    return () => startEditing(settings, () => ({ ...loaded?.default, ...props }), contexts)
  }

  onMount(() => {
    const settings = readPageSettings()
    session = settings && loadSession(prepare(settings))
    return session?.stop
  })

  $effect(() => {
    void [page.url.href, props.enabled]
    queueMicrotask(() => session?.update())
  })
</script>
