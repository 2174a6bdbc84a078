import { css } from './elements.js'

export const STYLES = css`
  /* The host inherits from the page, so that plugins' slots get the site's font and colours.
     !important beats the site's rules for *, [popover] and ::backdrop. */
  :host {
    all: unset !important;
    position: fixed !important;
    inset: 0 !important;
    contain: strict !important;
    pointer-events: none !important;
    z-index: var(--_z) !important;
    zoom: var(--_zoom) !important;
  }
  :host::backdrop {
    display: none !important;
  }
  @media print {
    :host {
      display: none !important;
    }
  }

  /* The theme: each --_ property follows a public --inkpath- one. */
  :host {
    --_accent: var(--inkpath-accent, #4f46e5);
    --_on-accent: var(--inkpath-on-accent, #fff);
    --_surface: var(--inkpath-surface, #fff);
    --_text: var(--inkpath-text, #18181b);
    --_muted: color-mix(in srgb, var(--_text) 68%, var(--_surface));
    --_border: color-mix(in srgb, var(--_text) 18%, var(--_surface));
    --_radius: var(--inkpath-radius, 5px);
    --_shadow: 0 8px 24px #0003, 0 1px 3px #0002;
    --_font: 13px/1.4 var(--inkpath-font, system-ui, sans-serif);
  }
  @media (prefers-color-scheme: dark) {
    :host {
      --_accent: var(--inkpath-accent, #8f96ff);
      --_on-accent: var(--inkpath-on-accent, #12112b);
      --_surface: var(--inkpath-surface, #222228);
      --_text: var(--inkpath-text, #f4f4f5);
    }
  }
  @media (forced-colors: active) {
    :host {
      --_accent: Highlight;
      --_on-accent: HighlightText;
      --_surface: Canvas;
      --_text: CanvasText;
      --_muted: CanvasText;
      --_border: CanvasText;
    }
  }

  /* Our own UI takes none of the page's text styles. */
  * {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :where(:host > :not(.o-views, .o-placeholders)),
  .o-button,
  .o-placeholder {
    font: var(--_font);
    color: var(--_text);
    letter-spacing: 0;
    text-align: start;
    text-transform: none;
    text-shadow: none;
    pointer-events: auto;
  }
  .o-view,
  .o-view > *,
  .o-offstage {
    position: absolute;
  }
  .o-view {
    inset: 0;
  }
  .o-hover,
  .o-focus {
    will-change: transform;
  }
  .o-offstage:not(:focus),
  .o-away > * {
    clip-path: inset(50%);
  }

  /* The boxes around an editable. */
  .o-box {
    border: 2px solid var(--_accent);
    border-radius: var(--_radius);
    box-shadow: 0 0 0 1px color-mix(in srgb, var(--_on-accent) 45%, #0000);
    forced-color-adjust: none;
  }
  .o-hover > .o-box {
    border-width: 1px;
  }
  .o-focus > .o-box {
    box-shadow: 0 0 0 3px color-mix(in srgb, var(--_accent) 25%, #0000);
  }

  /* The label, and what hangs below. */
  .o-label {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 3px 0;
    max-width: min(100%, 480px);
  }
  .o-label,
  .o-below {
    width: max-content;
    pointer-events: auto;
  }
  .o-below {
    max-width: 100%;
  }
  .o-button {
    min-width: 24px;
    height: 24px;
    padding: 0 8px;
    border: 0;
    border-radius: var(--_radius);
    background: var(--_accent);
    color: var(--_on-accent);
    font-size: 12px;
    font-weight: 600;
    white-space: nowrap;
    overflow: hidden;
    text-overflow: ellipsis;
    cursor: pointer;
    box-shadow: 0 1px 3px #0004;
    forced-color-adjust: none;
  }
  .o-button:hover {
    filter: brightness(1.12);
  }
  .o-button:focus-visible {
    outline: 2px solid var(--_text);
    box-shadow: 0 0 0 4px var(--_surface);
  }
  .o-up {
    flex: none;
    max-width: 140px;
    background: var(--_surface);
    color: var(--_text);
    box-shadow:
      inset 0 0 0 1px var(--_accent),
      0 1px 3px #0004;
  }
  .o-up:before {
    content: '↑ ' / '';
  }
  .o-more {
    flex: none;
    padding: 0;
  }
  .o-more:before {
    content: '';
    display: block;
    width: 3px;
    height: 3px;
    margin: auto;
    border-radius: 2px;
    background: currentColor;
    box-shadow:
      -5px 0,
      5px 0;
  }
  .o-offstage {
    left: 8px;
    top: 8px;
  }

  /* The placeholder of an empty field. Its height is also in placeholders.ts. */
  .o-placeholder {
    position: absolute;
    max-width: 240px;
    height: 22px;
    padding: 0 8px;
    border: 1px dashed var(--_accent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 8%, var(--_surface));
    color: var(--_muted);
    font-size: 12px;
    white-space: nowrap;
    overflow: hidden;
    text-overflow: ellipsis;
    cursor: pointer;
  }

  /* The flash. Its length is also in flash.ts. */
  .o-flash > .o-box {
    border-width: 1px;
    background: color-mix(in srgb, var(--_accent) 14%, #0000);
  }
  @media (prefers-reduced-motion: no-preference) {
    .o-flash > .o-box {
      animation: o-flash 1400ms both;
    }
  }
  @keyframes o-flash {
    0%,
    to {
      opacity: 0;
    }
    10%,
    65% {
      opacity: 1;
    }
  }

  /* The menu. */
  .o-menu {
    position: absolute;
    display: grid;
    width: max-content;
    min-width: 168px;
    max-width: min(100%, 320px);
    max-height: 100%;
    overflow: auto;
    padding: 4px;
    background: var(--_surface);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 4px);
    box-shadow: var(--_shadow);
  }
  .o-menu > button {
    all: unset;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 6px 10px;
    border-radius: var(--_radius);
    cursor: pointer;
  }
  .o-menu > button:focus {
    background: var(--_accent);
    color: var(--_on-accent);
    forced-color-adjust: none;
  }
  .o-menu > button[aria-disabled='true'] {
    opacity: 0.5;
    cursor: default;
  }
  .o-icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 16px;
  }
  .o-icon > * {
    max-width: 16px;
  }
`
