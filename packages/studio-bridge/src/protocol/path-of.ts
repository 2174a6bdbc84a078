/** A URL without its origin. Two leading slashes, which `/.//host` parses to, would name a host. */
export const pathOf = ({ pathname, search, hash }: URL | Location) =>
  pathname.replace(/^\/+/, '/') + search + hash
