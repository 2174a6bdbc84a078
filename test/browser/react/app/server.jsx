import { renderToString } from 'react-dom/server'
import { Site } from './site.jsx'

export const render = (props) => renderToString(<Site {...props} />)
