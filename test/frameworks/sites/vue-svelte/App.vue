<script setup>
import { VisualEditing } from '@inkpath/overlay/vue'
import { ref, watch } from 'vue'
import Live from '../components/Live.vue'
import Story from '../components/Story.vue'
import options from '../components/vue-options.js'

const studio = import.meta.env.VITE_STUDIO_URL
const query = new URLSearchParams(location.search)
const slug = ref(query.get('story'))
const page = ref()

async function load() {
  page.value = await (await fetch(`/api/stories/${slug.value}`)).json()
}
watch(slug, load, { immediate: true })
</script>

<template>
  <template v-if="page">
    <component
      :is="query.has('live') ? Live : Story"
      v-bind="query.has('live') ? { slug, initial: page } : { story: page.data[0] }"
    >
      <button @click="slug = 'harbour'">Next story</button>
    </component>
    <VisualEditing v-if="page.isDraft" :allowed-origins="studio" :refresh="load" v-bind="options" />
  </template>
</template>
