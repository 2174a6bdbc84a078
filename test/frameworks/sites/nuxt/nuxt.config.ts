export default defineNuxtConfig({
  modules: ['@inkpath/overlay/nuxt'],
  compatibilityDate: '2026-01-01',
  devtools: { enabled: false },
  telemetry: false,
  routeRules: { '/api/cached/**': { swr: 3600 } },
})
