export default defineNuxtConfig({
  modules: ['@inkpath/overlay/nuxt'],
  compatibilityDate: '2026-01-01',
  devtools: { enabled: false },
  telemetry: false,
  // The dev server's second Vite would listen on every interface.
  vite: { $server: { server: { ws: false } } },
  routeRules: { '/api/cached/**': { swr: 3600 } },
})
