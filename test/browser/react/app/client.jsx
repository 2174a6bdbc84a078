import { enableVisualEditing } from '@inkpath/react'
import { version } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { pluginSets } from './plugin-sets.jsx'
import { probe, Site } from './site.jsx'

Object.assign(window, { probe, version, enableVisualEditing, pluginSets })
hydrateRoot(document.getElementById('root'), <Site {...window.props} />)
