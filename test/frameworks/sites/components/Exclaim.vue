<script setup>
import { useDocuments } from '@inkpath/overlay/vue'
import { at, set } from '@inkpath/studio-bridge/builders'
import { inject } from 'vue'

const { context } = defineProps({ context: Object })
const story = useDocuments().getDocument(context.node.id)
const label = inject('label')
const exclaim = () => story.patch([at('title', set(`${story.get('title')}!`))])
</script>

<template>
  <button :data-title="story.get('title')" :data-focused="context.focused" @click="exclaim">
    {{ label }}
  </button>
</template>
