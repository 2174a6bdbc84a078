export type { EditInfo, FieldNode, Json } from './edit-info.js'
