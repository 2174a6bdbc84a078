import { draft } from '@/lib/draft'

export const GET = draft.disable
