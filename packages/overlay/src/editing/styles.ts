import { css } from '../ui/elements.js'

/** Adds to the overlay's styles. The `--_` properties are its theme. */
export const styles = css`
  /* The popover and the notices. */
  .e-panel,
  .e-notice {
    width: min(360px, 100vw - 16px);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 4px);
    background: var(--_surface);
    color: var(--_text);
    color-scheme: light dark;
    box-shadow: var(--_shadow);
    overflow-wrap: anywhere;
  }
  .e-panel {
    position: fixed;
    inset: 0 auto auto 0;
    margin: 0;
    padding: 0;
    max-width: none;
    max-height: calc(100% - 16px);
    overflow: auto;
  }
  .e-panel::backdrop {
    background: none;
  }
  .e-body {
    display: grid;
    gap: 8px;
    padding: 12px;
  }
  .e-body p {
    margin: 0;
  }
  .e-problem {
    display: contents;
  }
  .e-body p:empty {
    margin-top: -8px;
  }
  .e-body small {
    font: inherit;
    color: var(--_muted);
    margin-inline-end: auto;
  }
  .e-actions {
    display: flex;
    gap: 6px;
    align-items: center;
    justify-content: end;
  }
  .e-body :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  .e-body .e-input:not([type='checkbox']) {
    outline-offset: -1px;
  }
  .e-body button,
  .e-input {
    padding: 6px 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: inherit;
  }
  .e-body button {
    flex: none;
    cursor: pointer;
  }
  .e-body button:hover {
    border-color: var(--_accent);
  }
  .e-body .e-primary {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .e-input {
    width: 100%;
    border-color: var(--_muted);
    font-size: 14px;
    line-height: 1.45;
  }
  .e-input[type='checkbox'] {
    width: 24px;
    height: 24px;
    margin: 0;
    accent-color: var(--_accent);
  }
  textarea.e-input {
    field-sizing: content;
    max-height: 30vh;
    resize: none;
  }
  .e-input[aria-invalid='true'] {
    border-color: #e5484d;
    outline-color: #e5484d;
  }
  .e-body [role='alert']:not(:empty) {
    padding-inline-start: 8px;
    border-inline-start: 3px solid #e5484d;
  }

  /* The two versions of a conflict. */
  .e-choice,
  .e-version {
    display: grid;
    gap: 8px;
  }
  .e-version {
    grid-template-columns: 1fr auto;
    align-items: center;
    padding: 8px 8px 8px 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }
  .e-version > div {
    grid-area: 2 / span 2;
    max-height: 18vh;
    overflow: auto;
    white-space: pre-wrap;
    font-size: 14px;
    line-height: 1.45;
  }
  .e-version mark {
    border-radius: 2px;
    background: color-mix(in srgb, var(--_accent) 28%, #0000);
    color: inherit;
  }

  /* The corner that holds the notices. */
  .e-notices {
    position: fixed;
    inset: auto 8px 8px;
    display: grid;
    gap: 8px;
    justify-items: end;
    pointer-events: none !important;
  }
  .e-notices > div {
    display: grid;
    gap: 8px;
    max-height: 70vh;
    overflow: auto;
    pointer-events: auto;
    border-radius: calc(var(--_radius) + 4px);
    box-shadow: var(--_shadow);
  }
  .e-status {
    width: auto;
    max-width: min(360px, 100%);
    padding: 6px 12px;
  }
  .e-status::before {
    content: '●';
    margin-inline-end: 6px;
    color: var(--_muted);
  }
  .e-status[data-state='offline']::before {
    color: #d97706;
  }
  .e-status:empty {
    padding: 0;
    height: 0;
    opacity: 0;
  }

  @media (pointer: coarse) {
    .e-input {
      font-size: 16px;
    }
  }
`
