import { testMatching } from './matching-flow.js'
import {
  testEditing,
  testExit,
  testNavigation,
  testPerspective,
  testTokens,
  testVisitor,
} from './shared-flows.js'

const pathOf = (slug) => `/site/stories/${slug}`

testTokens()
testEditing(pathOf, 'salt')
testNavigation(pathOf)
testPerspective(pathOf)
testExit(pathOf)
testVisitor(pathOf)
testMatching(pathOf)
