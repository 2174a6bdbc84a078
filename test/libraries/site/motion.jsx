import { useVirtualizer } from '@tanstack/react-virtual'
import EmblaCarousel from 'embla-carousel'
import Fade from 'embla-carousel-fade'
import gsap from 'gsap'
import { ScrollSmoother } from 'gsap/ScrollSmoother'
import { ScrollTrigger } from 'gsap/ScrollTrigger'
import { SplitText } from 'gsap/SplitText'
import Lenis from 'lenis'
import { useEffect, useRef } from 'react'
import { List } from 'react-window'
import SplitType from 'split-type'
import Swiper from 'swiper'
import { EffectFade } from 'swiper/modules'
import tippy from 'tippy.js'
import { mark } from './mark.js'

gsap.registerPlugin(ScrollTrigger, ScrollSmoother, SplitText)

/** Hands an element to a library, once. */
function useStart(start) {
  const ref = useRef()
  const first = useRef(start)
  useEffect(() => void first.current(ref.current), [])
  return ref
}

const slides = (name, className) =>
  [0, 1, 2].map((index) => (
    <div key={index} className={`slide ${className}`}>
      <h3 style={{ width: 200 + 40 * ((index + 1) % 3) }}>
        {mark(`Slide ${index}`, `${name}[${index}]`)}
      </h3>
    </div>
  ))

export function SwiperSlides({ fade }) {
  const ref = useStart((element) => {
    const swiper = new Swiper(element, { modules: [EffectFade], effect: fade ? 'fade' : 'slide' })
    window.carousel = {
      element,
      index: () => swiper.activeIndex,
      go: (index) => swiper.slideTo(index, 0),
    }
  })
  return (
    <div ref={ref} className="swiper carousel">
      <div className="swiper-wrapper">{slides(fade ? 'swiperFade' : 'swiper', 'swiper-slide')}</div>
    </div>
  )
}

export function EmblaSlides({ fade }) {
  const ref = useStart((element) => {
    const embla = EmblaCarousel(element, {}, fade ? [Fade()] : [])
    window.carousel = {
      element,
      index: embla.selectedScrollSnap,
      go: (index) => embla.scrollTo(index, true),
    }
  })
  return (
    <div ref={ref} className="carousel" style={{ overflow: 'hidden' }}>
      <div style={{ display: 'flex', touchAction: 'pan-y' }}>
        {slides(fade ? 'emblaFade' : 'embla', 'whole')}
      </div>
    </div>
  )
}

export function SplitHeadings() {
  const ref = useStart(({ children: [labelled, bare, apart, , whole] }) => {
    SplitText.create(labelled, { type: 'words,chars' })
    SplitText.create(bare, { type: 'words', aria: 'none', reduceWhiteSpace: false })
    // It turns one of a mark's characters into a space, so the mark has to stay outside.
    new SplitType(apart)
    window.letters = SplitText.create(whole, { type: 'lines,words,chars' }).chars.length
  })
  return (
    <div ref={ref}>
      <h2 id="labelled">{mark('Tides of the north', 'labelled')}</h2>
      <h2 id="bare">{mark('Winds of the south', 'bare')}</h2>
      <h2 id="apart">Lights of the west</h2>
      <span hidden>{mark('', 'apart')}</span>
      <h2 id="whole">Songs of the east</h2>
      <span hidden>{mark('', 'whole')}</span>
    </div>
  )
}

export function Tooltip() {
  const ref = useStart((element) =>
    tippy(element, { content: mark('Six knots', 'tip'), interactive: true, trigger: 'click' }),
  )
  return (
    <div>
      <button ref={ref}>Speed</button>
    </div>
  )
}

const Row = ({ index, style }) => <div style={style}>{mark(`Row ${index}`, `rows[${index}]`)}</div>

export function TanStackList() {
  const list = useVirtualizer({
    count: 500,
    getScrollElement: () => ref.current,
    estimateSize: () => 30,
  })
  const ref = useStart(() => (window.scrollToRow = (index) => list.scrollToIndex(index)))
  return (
    <div ref={ref} style={{ height: 150, overflow: 'auto' }}>
      <div style={{ height: list.getTotalSize(), position: 'relative' }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <Row key={index} index={index} style={{ position: 'absolute', top: start }} />
        ))}
      </div>
    </div>
  )
}

export function WindowList() {
  const expose = (list) => void (window.scrollToRow = (index) => list.scrollToRow({ index }))
  return (
    <List
      listRef={expose}
      rowComponent={Row}
      rowCount={500}
      rowHeight={30}
      rowProps={{}}
      style={{ height: 150 }}
    />
  )
}

const FarText = () => (
  <p style={{ padding: '1500px 0 600px' }}>
    <b>{mark('Far below', 'far')}</b>
  </p>
)

export function LenisPage() {
  useStart(() => new Lenis({ autoRaf: true }))
  return <FarText />
}

export function SmootherPage() {
  const ref = useStart((wrapper) =>
    ScrollSmoother.create({ wrapper, content: wrapper.firstChild, smooth: 0.2 }),
  )
  return (
    <div ref={ref}>
      <div>
        <FarText />
      </div>
    </div>
  )
}
