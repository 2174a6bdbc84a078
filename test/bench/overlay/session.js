/** What an editor does: 40 pointer moves, 30 scroll frames and 20 text changes. */
export async function playSession(page, frame = page) {
  const nextFrame = () => frame.evaluate(() => new Promise(requestAnimationFrame))
  for (let move = 0; move < 40; move++) {
    await page.mouse.move(300 + move * 5, 50 + move * 15)
    await nextFrame()
  }
  await frame.evaluate(async () => {
    for (let step = 0; step < 30; step++) {
      scrollBy(0, 40)
      await new Promise(requestAnimationFrame)
    }
    const texts = document.querySelectorAll('section:nth-child(5) > p')
    for (let change = 0; change < 20; change++) {
      texts[change % texts.length].firstChild.insertData(0, 'x')
      await new Promise(requestAnimationFrame)
    }
  })
}
