import { DraftBanner, VisualEditing } from '@inkpath/react/next'
import type { AppProps } from 'next/app'

export default function App({ Component, pageProps, router }: AppProps) {
  return (
    <>
      <Component {...pageProps} />
      {router.isPreview && (
        <>
          <VisualEditing allowedOrigins={process.env.NEXT_PUBLIC_STUDIO_URL} />
          <DraftBanner exitUrl={`${router.basePath}/api/draft/disable`} />
        </>
      )}
    </>
  )
}
