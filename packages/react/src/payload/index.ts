// The server's half of the Payload plugin. It imports nothing of Payload's: a plugin is a function
// of the config, which here gains a component, an endpoint for the model, and hooks that mark.

import { encodePayload, type PayloadOptions } from '@inkpath/stega-encoder/payload'
import { describeConfig, type SanitizedConfig, type Translator } from './describe-config.js'
import { MODEL_PATH } from './model.js'

export interface PayloadPluginOptions extends Pick<PayloadOptions, 'include' | 'skip'> {
  /**
   * Whether the page is searched for the text of the form, its relations and the globals.
   * @default true
   */
  sources?: boolean
}

interface PayloadRequest {
  method?: string
  locale?: string
  query?: Record<string, unknown>
  routeParams?: Record<string, unknown>
  context: Record<string, unknown>
  i18n: Translator
  user?: { collection: string } | null
  payload: {
    config: SanitizedConfig & PayloadOptions['config'] & { admin: { user: string } }
    collections: Record<string, { config: { access?: { admin?(of: object): unknown } } }>
  }
}

interface HookArguments {
  req: PayloadRequest
  operation?: string
  args: { inkpath?: true }
  result?: unknown
  doc?: unknown
}

type Tree = { [name: string]: unknown }

/** A copy with an item added to the list at this path, which need not exist yet. */
function append(tree: Tree | undefined, [name, ...rest]: string[], item: unknown): Tree {
  const old = tree?.[name!]
  const value = rest.length ? append(old as Tree, rest, item) : [...((old as []) ?? []), item]
  return { ...tree, [name!]: value }
}

const extend = (tree: Tree, additions: Record<string, unknown>) =>
  Object.entries(additions).reduce(
    (last, [path, item]) => append(last, path.split('.'), item),
    tree,
  )

/** As Payload decides who may enter the admin panel. */
async function mayUsePanel(req: PayloadRequest): Promise<boolean> {
  const { user, payload } = req
  if (!user) return false
  const decide = payload.collections[user.collection]?.config.access?.admin
  return decide ? Boolean(await decide({ req })) : user.collection === payload.config.admin.user
}

const modelEndpoint = {
  path: MODEL_PATH,
  method: 'get',
  handler: async (req: PayloadRequest) =>
    (await mayUsePanel(req))
      ? Response.json(describeConfig(req.payload.config, req.i18n))
      : Response.json({ errors: [{ message: 'Log in to the admin panel.' }] }, { status: 403 }),
}

function checkOptions(options: PayloadPluginOptions) {
  if ('collections' in options && 'secret' in options) {
    throw new TypeError('inkpath: call the plugin, as in `plugins: [inkpath()]`.')
  }
  const { sources = true, include, skip, ...unknown } = options
  const [name] = Object.keys(unknown)
  if (name) {
    throw new TypeError(`inkpath: there is no option \`${name}\`. Use sources, include or skip.`)
  }
  if (typeof sources !== 'boolean') throw new TypeError('inkpath: `sources` is true or false.')
  // Bad patterns should stop the server from starting, and not fail an editor's request.
  const config = { collections: [{ slug: 'any', fields: [] }] }
  encodePayload([], { config, collection: 'any', include, skip })
  return { sources, include, skip }
}

/** Adds click-to-edit to Payload's Live Preview, and marks REST reads that have `?inkpath=marks`. */
export function inkpath(options: PayloadPluginOptions = {}) {
  const { sources, ...filter } = checkOptions(options)
  const component = { path: '@inkpath/react/payload/admin#VisualEditing', clientProps: { sources } }

  const asksForMarks = (req: PayloadRequest, kind: string, slug: unknown) =>
    req.method === 'GET' && req.query?.inkpath === 'marks' && req.routeParams?.[kind] === slug

  const mark = (value: unknown, { payload, locale }: PayloadRequest, named: object) =>
    encodePayload(value, {
      ...filter,
      ...named,
      config: payload.config,
      locale: locale || undefined,
    })

  const extendCollection = (collection: Tree) =>
    extend(collection, {
      'admin.components.edit.beforeDocumentControls': component,
      // Population and the project's own hooks read with the same request, and must get no marks.
      'hooks.beforeOperation'({ req, args }: HookArguments) {
        if (!asksForMarks(req, 'collection', collection.slug) || req.context.inkpath) return args
        req.context.inkpath = true
        return { ...args, inkpath: true }
      },
      'hooks.afterOperation': ({ req, args, operation, result }: HookArguments) =>
        args.inkpath && (operation === 'find' || operation === 'findByID')
          ? mark(result, req, { collection: collection.slug })
          : result,
    })

  const extendGlobal = (global: Tree) =>
    extend(global, {
      'admin.components.elements.beforeDocumentControls': component,
      'hooks.afterRead': ({ req, doc }: HookArguments) =>
        asksForMarks(req, 'global', global.slug) ? mark(doc, req, { global: global.slug }) : doc,
    })

  return <Config extends { collections?: object[]; globals?: object[] }>(
    config: Config,
  ): Config => ({
    ...(extend(config, { endpoints: modelEndpoint }) as Config),
    collections: ((config.collections ?? []) as Tree[]).map(extendCollection),
    globals: ((config.globals ?? []) as Tree[]).map(extendGlobal),
  })
}
