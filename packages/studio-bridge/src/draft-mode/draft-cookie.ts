/** A browser sends one cookie for each partition and path; more than a few is not a browser. */
const MOST_VALUES = 8

export function createDraftCookie(name: string, secure: boolean) {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
    throw new TypeError(
      `Inkpath: the cookieName ${JSON.stringify(name)} is not valid. Use letters, digits, "-" and "_".`,
    )
  }
  // A browser replaces or clears a cookie only when these match.
  const attributes = `Path=/; HttpOnly; ${secure ? 'SameSite=None; Secure; Partitioned' : 'SameSite=Lax'}`

  return {
    set: (value: string, maxAge: number) => `${name}=${value}; Max-Age=${maxAge}; ${attributes}`,

    // Expires too, because Next.js drops a Max-Age of 0 when it merges cookies.
    clear: () => `${name}=; Max-Age=0; Expires=Thu, 01 Jan 1970 00:00:00 GMT; ${attributes}`,

    read: (headers: Pick<Headers, 'get'>) =>
      (headers.get('cookie') ?? '')
        .split(';')
        .map((pair) => pair.trim())
        .filter((pair) => pair.startsWith(`${name}=`))
        .slice(0, MOST_VALUES)
        .map((pair) => pair.slice(name.length + 1)),
  }
}
