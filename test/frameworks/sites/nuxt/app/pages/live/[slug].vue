<script setup>
import Live from '../../../../components/Live.vue'

const { slug } = useRoute().params
const { data: initial } = await useFetch(`/api/stories/${slug}`)
</script>

<template>
  <Live :slug :initial><NuxtLink to="/live/harbour">Next story</NuxtLink></Live>
</template>
