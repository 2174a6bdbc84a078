/** Where links to a CMS lead: its `origin` option without any path. A wildcard names no place. */
export const linkOrigin = (option: string) => /^https?:\/\/[^/?#*]+(?=[/?#]|$)/i.exec(option)?.[0]
