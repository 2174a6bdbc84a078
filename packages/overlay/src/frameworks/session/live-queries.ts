// A module of its own, so that the source-map encoder is fetched only by pages with live queries.
export { watchQuery } from '@inkpath/studio-bridge'
