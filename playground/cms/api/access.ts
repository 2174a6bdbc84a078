import type { Context, MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import { timingSafeEqual } from 'hono/utils/buffer'

export type Access = ReturnType<typeof createAccess>

/**
 * Who may do what. There is no login: whoever opens the studio on this machine is the editor.
 * A real CMS would start the session after one.
 */
export function createAccess(cmsOrigin: string, secrets: { session: string; readToken: string }) {
  // Cookies ignore ports, so each playground needs its own name.
  const cookie = `studio-session-${new URL(cmsOrigin).port}`

  return {
    startSession(context: Context) {
      setCookie(context, cookie, secrets.session, { httpOnly: true, sameSite: 'Strict' })
    },

    async isEditor(context: Context): Promise<boolean> {
      // SameSite does not stop another port of localhost, but the browser says who is asking.
      const origin = context.req.header('Origin') ?? cmsOrigin
      const site = context.req.header('Sec-Fetch-Site') ?? 'same-origin'
      if (origin !== cmsOrigin || site !== 'same-origin') return false
      return timingSafeEqual(getCookie(context, cookie) ?? '', secrets.session)
    },

    hasReadToken: (context: Context): Promise<boolean> =>
      timingSafeEqual(context.req.header('Authorization') ?? '', `Bearer ${secrets.readToken}`),
  }
}

export function editorsOnly(access: Access): MiddlewareHandler {
  return async (context, next) => {
    if (await access.isEditor(context)) return next()
    return context.json({ error: 'This needs the studio’s session. Reload the studio.' }, 401)
  }
}
