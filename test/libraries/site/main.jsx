// One page with a library of each sort. `?only=name` shows a single part of it.
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { HeadlessUi, Radix, ReactAria } from './components.jsx'
import * as motion from './motion.jsx'

const parts = {
  radix: <Radix />,
  aria: <ReactAria />,
  headless: <HeadlessUi />,
  swiper: <motion.SwiperSlides />,
  embla: <motion.EmblaSlides />,
  swiperFade: <motion.SwiperSlides fade />,
  emblaFade: <motion.EmblaSlides fade />,
  split: <motion.SplitHeadings />,
  tippy: <motion.Tooltip />,
  tanstack: <motion.TanStackList />,
  window: <motion.WindowList />,
  lenis: <motion.LenisPage />,
  smoother: <motion.SmootherPage />,
}

const only = new URLSearchParams(location.search).get('only')
const names = only
  ? [only]
  : ['radix', 'swiper', 'emblaFade', 'split', 'tippy', 'tanstack', 'lenis']
flushSync(() =>
  createRoot(document.querySelector('main')).render(
    names.map((name) => <section key={name}>{parts[name]}</section>),
  ),
)
