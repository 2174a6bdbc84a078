import { testMatching } from './matching-flow.js'
import { testEditing, testExit, testNavigation, testTokens, testVisitor } from './shared-flows.js'

const pathOf = (slug) => `/site/stories/${slug}`

testTokens()
testEditing(pathOf, 'salt')
testNavigation(pathOf)
testExit(pathOf)
testVisitor(pathOf)
testMatching(pathOf)
