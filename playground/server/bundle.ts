import { fileURLToPath } from 'node:url'
import { Hono } from 'hono'
import { getMimeType } from 'hono/utils/mime'
import { build, defaultClientConditions, type Rolldown } from 'vite'

/** Node was told to run the packages from source, so the browser's code follows suit. */
const fromSource = import.meta.resolve('@inkpath/overlay').endsWith('.ts')

/** Bundles scripts and styles in memory, and serves each as `/assets/<name>.js` or `.css`. */
export async function bundle(entries: Record<string, URL>): Promise<Hono> {
  const input = Object.entries(entries).map(([name, url]) => [name, fileURLToPath(url)])
  const { output } = (await build({
    configFile: false,
    root: fileURLToPath(new URL('..', import.meta.url)),
    logLevel: 'error',
    resolve: {
      conditions: [...(fromSource ? ['inkpath-source'] : []), ...defaultClientConditions],
    },
    build: {
      write: false,
      // Readable in the browser's tools, and quicker to start.
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input: Object.fromEntries(input),
        output: { entryFileNames: 'assets/[name].js', assetFileNames: 'assets/[name][extname]' },
      },
    },
  })) as Rolldown.RolldownOutput

  const app = new Hono()
  for (const file of output) {
    const content = file.type === 'chunk' ? file.code : Buffer.from(file.source).toString()
    const headers = { 'Content-Type': getMimeType(file.fileName) ?? 'text/plain' }
    app.get(`/${file.fileName}`, (context) => context.body(content, 200, headers))
  }
  return app
}
