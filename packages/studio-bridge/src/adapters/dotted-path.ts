import { formatPath } from '@inkpath/stega-encoder'

/** A CMS's `links.1.label` is our `links[1].label`. */
export const fromDottedPath = (dotted: string) =>
  dotted && formatPath(dotted.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part)))
