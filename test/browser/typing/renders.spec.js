import { test } from '@playwright/test'
import { typeThroughRenders } from './mid-word.js'
import { siteKinds } from './stage.js'

for (const kind of siteKinds) {
  test(`a render of ${kind} in the middle of a word loses neither caret nor text`, ({ page }) =>
    typeThroughRenders(page, kind, (x, y) => page.mouse.dblclick(x, y)))
}
