const paths = {
  undo: 'M8 4 4 8l4 4M4 8h8a4 4 0 0 1 0 8H9',
  redo: 'm12 4 4 4-4 4m4-4H8a4 4 0 0 0 0 8h3',
  refresh: 'M16 10a6 6 0 1 1-2-4.5L16 7m0-4v4h-4',
  link: 'm8 12 4-4M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M6 9l-1.5 1.5a3.5 3.5 0 0 0 5 5L11 14',
  check: 'm4 10.5 4 4 8-9',
  desktop: 'M3 4h14v9H3zM7 17h6m-3-4v4',
  mobile: 'M6 2.5h8v15H6zM9.5 15h1',
  expand: 'M12 3h5v5m0-5-5 5M8 17H3v-5m0 5 5-5',
  window: 'M9 4H4v12h12v-5M12 4h4v4m0-4-7 7',
  pointer: 'm4 3 12 6-5 2-2 5z',
  up: 'M10 15V5m-4 4 4-4 4 4',
  down: 'M10 5v10m-4-4 4 4 4-4',
  close: 'm5 5 10 10m0-10L5 15',
  path: 'M7 6 3 10l4 4m6-8 4 4-4 4',
  logo: 'M10 2.5 5 11l2.5 5h5l2.5-5zM10 3v8',
}

export type IconName = keyof typeof paths

export function Icon({ name }: { name: IconName }) {
  return (
    <svg className="icon" viewBox="0 0 20 20" aria-hidden>
      <path d={paths[name]} />
    </svg>
  )
}
