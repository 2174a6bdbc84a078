<script setup>
import { enableVisualEditing } from '@inkpath/overlay'
import { onMounted, onUnmounted } from 'vue'

const { refresh } = defineProps({ refresh: Function })
let disable
onMounted(() => {
  disable = enableVisualEditing({ allowedOrigins: import.meta.env.VITE_STUDIO_URL, refresh })
})
onUnmounted(() => disable?.())
</script>

<template><slot /></template>
