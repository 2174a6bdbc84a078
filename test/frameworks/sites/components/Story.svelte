<script>
  const { story, children } = $props()
  let likes = $state(0)
</script>

<main style="padding: 240px 40px 200vh">
  <h1>{story.title}</h1>
  <p>{story.title} has {likes} likes</p>
  <output data-title={story.title.replace(/\p{Cf}/gu, '')}></output>
  <button onclick={() => likes++}>Likes: {likes}</button>
  <nav style="margin-top: 40px">{@render children()}</nav>
</main>
