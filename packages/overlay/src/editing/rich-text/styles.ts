import { css } from '../../ui/elements.js'

/** For the tree that holds the text, which is the site's in the page. It aims only at our elements. */
export const textStyles = css`
  [data-inkpath-editor] {
    white-space: pre-wrap !important;
    user-select: text !important;
    cursor: text;
  }
  :where([data-inkpath-editor] [contenteditable='false']:not(pre)) {
    white-space: normal;
    cursor: default;
  }
  [data-inkpath-editor] :is(iframe, video, audio, input, button, select) {
    pointer-events: none;
  }
  [data-inkpath-editor] .ProseMirror-selectednode {
    outline: 2px solid var(--inkpath-accent, Highlight);
    outline-offset: 2px;
  }
  [data-inkpath-editor].ProseMirror-hideselection ::selection {
    background: none;
  }
  [data-inkpath-editor] img.ProseMirror-separator {
    all: unset !important;
  }
  [data-inkpath-flat]:has(> br:only-child),
  inkpath-space > br,
  inkpath-group:empty {
    display: none !important;
  }
  inkpath-space::before {
    content: ' ';
  }
  inkpath-spaces {
    white-space: pre-wrap;
  }
  ::highlight(inkpath-link) {
    background: #8f96ff66;
  }
  inkpath-line,
  inkpath-group {
    all: unset !important;
    display: block !important;
  }
  .inkpath-object {
    padding: 0.15em 0.6em;
    border: 1px dashed color-mix(in srgb, currentColor 40%, #0000);
    border-radius: 5px;
    font:
      0.85em/1.6 system-ui,
      sans-serif;
  }
  div.inkpath-object {
    margin-block: 0.6em;
    padding-block: 0.5em;
  }
`

/** In the overlay the toolbar has its theme. Elsewhere it takes the colours around it. */
export const toolbarStyles = css`
  .inkpath-toolbar {
    --_on: var(--_accent, var(--inkpath-accent, light-dark(#4f46e5, #8f96ff)));
    --_line: color-mix(in srgb, currentColor 18%, #0000);
    padding: 4px;
    font: var(--_font, 13px/1.4 system-ui, sans-serif);
    user-select: none;
  }
  .inkpath-toolbar [role='toolbar'],
  .inkpath-toolbar span,
  .inkpath-link:not([hidden]) {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
    align-items: center;
  }
  .inkpath-toolbar span + span {
    margin-inline-start: 2px;
    padding-inline-start: 4px;
    border-inline-start: 1px solid var(--_line);
  }
  .inkpath-toolbar :is(button, select, input) {
    box-sizing: border-box;
    width: auto;
    height: 28px;
    min-height: 0;
    margin: 0;
    padding: 0 6px;
    border: 0;
    border-radius: var(--_radius, 5px);
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  .inkpath-toolbar option {
    background: var(--_surface, Canvas);
  }
  .inkpath-toolbar :is(button, select):hover {
    background: color-mix(in srgb, currentColor 10%, #0000);
  }
  .inkpath-toolbar :focus-visible {
    outline: 2px solid var(--_on);
    outline-offset: -1px;
  }
  .inkpath-toolbar button[aria-pressed='true'] {
    background: color-mix(in srgb, var(--_on) 16%, #0000);
    color: var(--_on);
  }
  .inkpath-toolbar button.e-primary {
    padding: 0 10px;
    background: var(--_accent);
    color: var(--_on-accent);
    font-weight: 600;
  }
  .inkpath-toolbar svg {
    display: block;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .inkpath-link {
    margin-top: 4px;
  }
  .inkpath-toolbar input {
    flex: 1;
    min-width: 0;
    border: 1px solid var(--_line);
    cursor: text;
  }
  .inkpath-link p {
    flex-basis: 100%;
    margin: 0;
    contain: inline-size;
  }
  .inkpath-link p:not(:empty) {
    margin: 4px 2px;
    padding-inline-start: 8px;
    border-inline-start: 3px solid #e5484d;
  }
  .inkpath-toolbar.e-floating {
    position: fixed;
    width: max-content;
    max-width: calc(100vw - 16px);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 4px);
    background: var(--_surface);
    color: var(--_text);
    color-scheme: light dark;
    box-shadow: var(--_shadow);
    pointer-events: auto;
  }
  .e-panel:has(.inkpath-toolbar) {
    width: min(600px, 100vw - 16px);
  }
  .e-panel .inkpath-toolbar {
    padding: 0;
  }
  .e-panel .inkpath-toolbar span:has(.e-primary) {
    margin-inline-start: auto;
    border: 0;
  }
  .e-panel [data-inkpath-editor] blockquote {
    margin-inline: 0;
    padding-inline-start: 10px;
    border-inline-start: 2px solid var(--_border);
  }
  .e-panel [data-inkpath-editor] {
    max-height: 45vh;
    overflow: auto;
  }
  @media (pointer: coarse) {
    .inkpath-toolbar :is(button, select, input) {
      height: 36px;
      padding: 0 10px;
      font-size: 16px;
    }
  }
  @media (forced-colors: active) {
    .inkpath-toolbar button[aria-pressed='true'] {
      outline: 1px solid;
    }
  }
`
