<script setup>
import { ref } from 'vue'

defineProps({ story: Object })
const likes = ref(0)
</script>

<template>
  <main style="padding: 240px 40px 200vh">
    <h1>{{ story.title }}</h1>
    <p>{{ story.title }} has {{ likes }} likes</p>
    <output :data-title="story.title.replace(/\p{Cf}/gu, '')" />
    <button @click="likes++">Likes: {{ likes }}</button>
    <nav style="margin-top: 40px"><slot /></nav>
  </main>
</template>
