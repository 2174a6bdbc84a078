import { css } from '../../ui/elements.js'

export const pictureStyles = css`
  .e-picture {
    display: grid;
    gap: 8px;
  }
  .e-picture img {
    width: 100%;
    height: min(120px, 18vh);
    object-fit: cover;
    border-radius: var(--_radius);
    background: var(--_border);
  }
  .e-picture button {
    flex: 1;
  }
  .e-labelled {
    display: grid;
    gap: 4px;
    margin-top: 4px;
  }
  .e-drop {
    position: fixed;
    display: grid;
    place-items: center;
    border: 2px dashed var(--_accent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_surface) 55%, #0000);
    pointer-events: none;
  }
  .e-drop span {
    padding: 6px 14px;
    border-radius: 99px;
    background: var(--_accent);
    color: var(--_on-accent);
    font-weight: 600;
  }
`
