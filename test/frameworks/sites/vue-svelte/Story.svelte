<script>
  let slug = $state(new URLSearchParams(location.search).get('story'))
  let page = $state()
  let likes = $state(0)

  async function load() {
    page = await (await fetch(`/api/stories/${slug}`)).json()
  }
  $effect(() => void load())
</script>

{#if page}
  <main>
    <h1>{page.story.title}</h1>
    <p>{page.story.title} has {likes} likes</p>
    <output data-title={page.story.title.replace(/\p{Cf}/gu, '')}></output>
    <button onclick={() => likes++}>Likes: {likes}</button>
    <button onclick={() => (slug = 'harbour')}>Next story</button>
    {#if page.isDraft}
      {#await import('./VisualEditing.svelte') then { default: VisualEditing }}
        <VisualEditing refresh={load} />
      {/await}
    {/if}
  </main>
{/if}
