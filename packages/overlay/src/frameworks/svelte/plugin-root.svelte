<script>
  const { component: Plugin, context, onerror } = $props()
</script>

<svelte:boundary {onerror}>
  <Plugin context={context.current} />
</svelte:boundary>
