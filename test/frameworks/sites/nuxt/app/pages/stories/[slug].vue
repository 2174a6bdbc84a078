<script setup>
import Story from '../../../../components/Story.vue'

const draft = useDraftMode()
const { data: result } = await useFetch(`/api/stories/${useRoute().params.slug}`)
</script>

<template>
  <Story :story="result.data[0]" :data-draft="`${draft.enabled} ${draft.perspective}`">
    <NuxtLink to="/stories/harbour">Next story</NuxtLink>
  </Story>
</template>
