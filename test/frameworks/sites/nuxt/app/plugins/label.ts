export default defineNuxtPlugin(({ vueApp }) => void vueApp.provide('label', 'Exclaim'))
