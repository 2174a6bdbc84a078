import type { ComponentProps, MouseEvent } from 'react'
import { useSite } from '../site-context.js'

export function Link(props: ComponentProps<'a'> & { href: string }) {
  const { router } = useSite()

  function onClick(event: MouseEvent) {
    // With Alt, the overlay lets a click through, and it should navigate rather than download.
    if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey) return
    event.preventDefault()
    router.navigate(props.href)
  }

  return <a {...props} onClick={onClick} />
}
