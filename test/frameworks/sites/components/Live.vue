<script setup>
import { useDocuments, useIsInStudio, useLiveQuery, useSharedState } from '@inkpath/overlay/vue'
import Story from './Story.vue'

const props = defineProps({ slug: String, initial: Object })
const { data } = useLiveQuery('story', () => ({ slug: props.slug }), {
  initial: () => props.initial,
})
const showPaths = useSharedState('showPaths')
const inStudio = useIsInStudio()
const { getDocument } = useDocuments()
</script>

<template>
  <Story :story="data[0]">
    <slot />
    <p id="studio">{{ inStudio }} {{ showPaths === true }}</p>
    <p id="document">{{ getDocument('settings').get('title') }}</p>
  </Story>
</template>
