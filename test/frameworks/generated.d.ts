// What the frameworks declare for a site only once they have built it.

/// <reference types="@sveltejs/kit" />
/// <reference types="astro/client" />
/// <reference types="@nuxt/nitro-server" />

declare module '$env/dynamic/private' {
  export const env: Record<string, string | undefined>
}
