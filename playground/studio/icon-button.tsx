import type { ComponentProps } from 'react'
import { Icon, type IconName } from './icon.js'

type Props = ComponentProps<'button'> & { icon: IconName; label: string }

export function IconButton({ icon, label, ...props }: Props) {
  return (
    <button type="button" className="icon-button" title={label} aria-label={label} {...props}>
      <Icon name={icon} />
    </button>
  )
}
