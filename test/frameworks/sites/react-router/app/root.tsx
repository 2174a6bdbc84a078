import { DraftBanner, VisualEditing } from '@inkpath/react/react-router'
import { draftHeaders } from '@inkpath/studio-bridge/draft-mode'
import { data, Outlet, Scripts, ScrollRestoration, useHref, useLoaderData } from 'react-router'
import type { HeadersArgs, LoaderFunctionArgs } from 'react-router'
import { draft } from './draft.server'

export async function loader({ request }: LoaderFunctionArgs) {
  const isDraft = await draft.isEnabled(request)
  return data({ isDraft }, { headers: isDraft ? draftHeaders : {} })
}

export const headers = ({ loaderHeaders }: HeadersArgs) => loaderHeaders

export default function Root() {
  const { isDraft } = useLoaderData<typeof loader>()
  const exitUrl = useHref('/api/draft/disable')
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
      </head>
      <body>
        <Outlet />
        {isDraft && <VisualEditing allowedOrigins={import.meta.env.VITE_STUDIO_URL} />}
        {isDraft && <DraftBanner exitUrl={exitUrl} />}
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  )
}
