export default {
  basePath: '/site',
  trailingSlash: true,
  // The sites share two files in the folder above.
  experimental: { externalDir: true },
}
