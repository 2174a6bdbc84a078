import config from '@payload-config'
import { RootPage } from '@payloadcms/next/views'
import { importMap } from '../importMap.js'

export const dynamic = 'force-dynamic'

export default function Page({ params, searchParams }) {
  return RootPage({ config, params, searchParams, importMap })
}
