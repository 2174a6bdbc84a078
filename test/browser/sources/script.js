export const sourcesScript = (sources) =>
  `<script type="application/json" data-edit-sources>${JSON.stringify(sources).replaceAll('<', '\\u003c')}</script>`
