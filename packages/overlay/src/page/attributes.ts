export const MARKED_ATTRIBUTES = ['alt', 'aria-label', 'title', 'placeholder', 'datetime', 'value']

export const INFO_ATTRIBUTES = ['data-edit-info', 'data-vercel-edit-info']

export const TARGET_ATTRIBUTES = [
  'data-edit-target',
  'data-vercel-edit-target',
  'data-sanity-edit-target',
]

export const IGNORE_ATTRIBUTE = 'data-edit-ignore'

export const IGNORED = `[${IGNORE_ATTRIBUTE}]`

/** The element that the overlay draws in. */
export const HOST_TAG = 'inkpath-overlay'
