/** For every response that holds draft content: no cache keeps it and no crawler lists it. */
export const draftHeaders = {
  'Cache-Control': 'private, no-store',
  'X-Robots-Tag': 'noindex',
} as const

/** `location` is relative, so the browser resolves it against the address that it really used. */
export function redirect(request: Request, location: string, cookie?: string): Response {
  return new Response(null, {
    status: request.method === 'GET' ? 307 : 303,
    headers: { ...draftHeaders, Location: location, ...(cookie && { 'Set-Cookie': cookie }) },
  })
}

export function refusal(status: number, message: string): Response {
  return new Response(message, {
    status,
    headers: { ...draftHeaders, 'Content-Type': 'text/plain; charset=utf-8' },
  })
}
