// What a framework's binding needs of the overlay. No part of the public API.
export { createSession } from './frameworks/session/create-session.js'
export * from './plugins/documents.js'
export type { HostedPlugin } from './plugins/mounts.js'
export { hostPlugins, type PluginHost } from './plugins/plugin-host.js'
export * from './plugins/plugin.js'
