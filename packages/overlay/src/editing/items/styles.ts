import { css } from '../../ui/elements.js'

export const itemStyles = css`
  /* The hovered item's grip and "+". Their size is also in show-handles.ts. */
  .e-handles .o-button {
    position: fixed;
    display: grid;
    place-items: center;
    width: 24px;
    padding: 0;
  }
  .e-handles .e-drag-handle {
    border: 1px solid var(--_accent);
    background: var(--_surface);
    color: var(--_accent);
    cursor: grab;
    touch-action: none;
  }
  .e-drag-handle::before {
    content: '';
    width: 10px;
    height: 15px;
    background: radial-gradient(circle, currentColor 1.3px, #0000 1.8px) 0 0 / 5px 5px;
  }
  .e-handles .e-insert-button {
    border: 2px solid var(--_surface);
    border-radius: 50%;
  }
  .e-insert-button::before {
    content: '';
    width: 10px;
    height: 10px;
    background:
      linear-gradient(currentColor 0 0) center / 10px 2px no-repeat,
      linear-gradient(currentColor 0 0) center / 2px 10px no-repeat;
  }

  .e-types {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
    gap: 6px;
  }
  .e-types button {
    height: auto;
    min-height: 44px;
  }

  /* Where a new item will be, until the page has it. */
  .e-pending {
    position: fixed;
    outline: 2px solid var(--_accent);
    pointer-events: none;
  }
  .e-pending span {
    position: absolute;
    inset: 50% auto auto 50%;
    translate: -50% -50%;
    padding: 4px 12px;
    border: 1px dashed var(--_accent);
    border-radius: 99px;
    background: var(--_surface);
    box-shadow: var(--_shadow);
    white-space: nowrap;
  }

  /* Reordering: a shield takes the pointer, and shows where the item would land. */
  .e-shield {
    position: fixed;
    inset: 0;
    outline: 0;
    cursor: grabbing;
  }
  .e-shield > div {
    position: absolute;
    border-radius: var(--_radius);
    forced-color-adjust: none;
  }
  .e-source {
    border: 2px dashed var(--_accent);
    background: color-mix(in srgb, var(--_surface) 45%, #0000);
  }
  .e-line {
    background: var(--_accent);
    box-shadow: 0 0 0 1px var(--_surface);
  }
  .e-position {
    left: 0;
    top: 0;
    padding: 4px 8px;
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .e-position[data-hint]::after {
    content: attr(data-hint);
    display: block;
  }

  /* A tall list in small, while one of its items is dragged. */
  .e-shield > .e-outline {
    padding: 6px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 4px);
    background: var(--_surface);
    color: var(--_muted);
    box-shadow: var(--_shadow);
    font-size: 12px;
  }
  .e-outline > div {
    padding: 0 8px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .e-outline b {
    margin-inline-end: 6px;
    color: var(--_text);
  }
  .e-lifted {
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 14%, var(--_surface));
  }
  .e-outline [data-gap='above'] {
    box-shadow: 0 -3px var(--_accent);
  }
  .e-outline [data-gap='below'] {
    box-shadow: inset 0 -3px var(--_accent);
  }
`
