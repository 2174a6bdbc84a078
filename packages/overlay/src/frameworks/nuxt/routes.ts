import { defineEventHandler, getRequestURL, toWebRequest } from 'h3'
import { actionOf } from '../draft/draft-server.js'
import { routePath, server } from './server.js'

export default defineEventHandler((event) => {
  const action = actionOf(getRequestURL(event).pathname, routePath())
  return action && server.answer(action, toWebRequest(event))
})
