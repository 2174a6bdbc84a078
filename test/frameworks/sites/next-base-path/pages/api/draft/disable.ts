import { draft } from '@/lib/pages-draft'

export default draft.disable
