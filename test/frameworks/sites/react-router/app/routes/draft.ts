import type { LoaderFunctionArgs } from 'react-router'
import { draft } from '../draft.server'

export const loader = ({ request, params }: LoaderFunctionArgs) =>
  params.action === 'enable' ? draft.enable(request) : draft.disable(request)
