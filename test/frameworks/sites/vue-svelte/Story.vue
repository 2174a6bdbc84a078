<script setup>
import { defineAsyncComponent, ref, watch } from 'vue'

const VisualEditing = defineAsyncComponent(() => import('./VisualEditing.vue'))
const slug = ref(new URLSearchParams(location.search).get('story'))
const page = ref()
const likes = ref(0)

async function load() {
  page.value = await (await fetch(`/api/stories/${slug.value}`)).json()
}
watch(slug, load, { immediate: true })
</script>

<template>
  <main v-if="page">
    <h1>{{ page.story.title }}</h1>
    <p>{{ page.story.title }} has {{ likes }} likes</p>
    <output :data-title="page.story.title.replace(/\p{Cf}/gu, '')" />
    <button @click="likes++">Likes: {{ likes }}</button>
    <button @click="slug = 'harbour'">Next story</button>
    <VisualEditing v-if="page.isDraft" :refresh="load" />
  </main>
</template>
