<script>
  import { getAllContexts, onMount } from 'svelte'
  import { loadSession } from '../session/load-session.js'

  const props = $props()
  const site = { contexts: { svelte: getAllContexts() } }
  let session

  onMount(() => {
    const loading = import('../session/run-session.js')
    session = loadSession(loading.then(({ runSession }) => () => runSession(() => props, site)))
    return session.stop
  })

  $effect(() => {
    void props.enabled
    queueMicrotask(() => session.update())
  })
</script>
