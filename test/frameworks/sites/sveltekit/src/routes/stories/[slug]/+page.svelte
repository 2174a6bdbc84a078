<script>
  import Story from '../../../../../components/Story.svelte'

  const { data } = $props()
</script>

<Story story={data.data[0]}><a href="harbour">Next story</a></Story>
