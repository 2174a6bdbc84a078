// A site seldom shows a picture at its stored URL. An optimiser wraps that URL in its own, and a
// generator writes a variant under a longer name.

const FILE = /[^/=?&#]+\.(?:avif|gif|jpe?g|png|svg|webp)(?![\w.])/g
/** Some hosts name a picture by an id alone. */
const BARE_ID = /(?<=\/)(?=[\w-]*\d)[\w-]{20,}(?=[/?&]|$)/g
/** What generators add to a name: a size, a density, a hash, and an extension of their own. */
const VARIANT = /^(?:thumbnail|small|medium|large)_|(?:-\d+x\d+|@\dx|_hu_?[\da-f]{8}\w*)?\..*/g

export interface Picture {
  name: string
  /** The same for the variants of one picture. */
  stem: string
  /** The folders before its name, the innermost last. */
  folders: string[]
}

/** `undefined` for a text that is no picture's address. */
export function pictureAt(url: string): Picture | undefined {
  if (url.length > 2000 || !/^[^\s/]*\/|^\S+\.\w{3,4}$/.test(url) || url.startsWith('data:')) return
  const decoded = url
    .replace(/%(?:25)?([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .toLowerCase()
  const path = decoded.replace(/(?:https?:)?\/\/[^/]+/g, '')
  const isRemote = path !== decoded
  const found =
    [...path.matchAll(FILE)].at(-1) ?? (isRemote ? [...path.matchAll(BARE_ID)].at(-1) : undefined)
  if (!found) return undefined
  const folders = path.slice(0, found.index).split(/[/=]/)
  const [name] = found
  return {
    name,
    stem: name.replace(VARIANT, '') || name,
    folders: folders.filter((folder) => !/^\.*$/.test(folder)),
  }
}

/** Many files are called `cover.jpg`, so the stored folder must be in the shown address too. */
export const isSameFile = (stored: Picture, shown: Picture) =>
  stored.name === shown.name &&
  (!stored.folders.length || shown.folders.includes(stored.folders.at(-1)!))
