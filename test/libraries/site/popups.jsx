// Menus, hover panels and moving parts, each showing three fields of a studio's document.
import { Menu as Base } from '@base-ui/react/menu'
import { NavigationMenu as BaseNavigation } from '@base-ui/react/navigation-menu'
import 'bootstrap/js/dist/dropdown.js'
import gsap from 'gsap'
import { ScrollSmoother } from 'gsap/ScrollSmoother'
import { ScrollTrigger } from 'gsap/ScrollTrigger'
import Lenis from 'lenis'
import { DropdownMenu, NavigationMenu, Select } from 'radix-ui'
import { useEffect, useState } from 'react'
import * as Aria from 'react-aria-components'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import Swiper from 'swiper'
import { Autoplay } from 'swiper/modules'
import tippy from 'tippy.js'

const { part, texts } = JSON.parse(document.querySelector('[data-site]').dataset.site)
const act = () => window.acted.push(part)
const each = (draw) => texts.map(draw)
const lines = each((text) => <p key={text}>{text}</p>)
const started = (start) => (element) => void (element && start(element))

/** The usual dropdown of a site with no library. */
function OwnDropdown() {
  const [open, setOpen] = useState(false)
  useEffect(() => {
    addEventListener('click', ({ target }) => setOpen(target.id === 'open'))
  }, [])
  return (
    <div>
      <button id="open">Open</button>
      {open && <div className="panel hanging">{lines}</div>}
    </div>
  )
}

const far = <p style={{ padding: '4000px 0 1000px' }}>{<b>{texts[0]}</b>}</p>

function startCarousel(element) {
  const { autoplay } = new Swiper(element, {
    modules: [Autoplay],
    speed: 0,
    autoplay: { delay: 1e6 },
  })
  window.autoplay = autoplay
  element.addEventListener('edit:typing', ({ detail }) => {
    autoplay.stop()
    detail.signal.addEventListener('abort', () => autoplay.start())
  })
}

const parts = {
  radixMenu: (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger id="open">Open</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="panel">
          {each((text) => (
            <DropdownMenu.Item key={text} onSelect={act}>
              {text}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  ),
  baseMenu: (
    <Base.Root>
      <Base.Trigger id="open">Open</Base.Trigger>
      <Base.Portal>
        <Base.Positioner>
          <Base.Popup className="panel">
            {each((text) => (
              <Base.Item key={text} onClick={act}>
                {text}
              </Base.Item>
            ))}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  ),
  ariaMenu: (
    <Aria.MenuTrigger>
      <Aria.Button id="open">Open</Aria.Button>
      <Aria.Popover className="panel">
        <Aria.Menu onAction={act}>
          {each((text) => (
            <Aria.MenuItem key={text}>{text}</Aria.MenuItem>
          ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  ),
  radixSelect: (
    <Select.Root onValueChange={act}>
      <Select.Trigger id="open">
        <Select.Value placeholder="Open" />
      </Select.Trigger>
      <Select.Portal>
        <Select.Content position="popper" className="panel">
          {each((text, index) => (
            <Select.Item key={text} value={`${index}`}>
              <Select.ItemText>{text}</Select.ItemText>
            </Select.Item>
          ))}
        </Select.Content>
      </Select.Portal>
    </Select.Root>
  ),
  bootstrap: (
    <div style={{ height: 400 }}>
      <button id="open" data-bs-toggle="dropdown">
        Open
      </button>
      <div className="dropdown-menu panel">{lines}</div>
    </div>
  ),
  ownDropdown: <OwnDropdown />,
  radixNavigation: (
    <NavigationMenu.Root>
      <NavigationMenu.Item>
        <NavigationMenu.Trigger id="open">Open</NavigationMenu.Trigger>
        <NavigationMenu.Content className="panel tight">{lines}</NavigationMenu.Content>
      </NavigationMenu.Item>
    </NavigationMenu.Root>
  ),
  baseNavigation: (
    <BaseNavigation.Root>
      <BaseNavigation.List>
        <BaseNavigation.Item>
          <BaseNavigation.Trigger id="open">Open</BaseNavigation.Trigger>
          <BaseNavigation.Content className="panel tight">{lines}</BaseNavigation.Content>
        </BaseNavigation.Item>
      </BaseNavigation.List>
      <BaseNavigation.Portal>
        <BaseNavigation.Positioner>
          <BaseNavigation.Popup>
            <BaseNavigation.Viewport />
          </BaseNavigation.Popup>
        </BaseNavigation.Positioner>
      </BaseNavigation.Portal>
    </BaseNavigation.Root>
  ),
  tippy: (
    <div>
      <button
        id="open"
        ref={started((button) =>
          tippy(button, { content: button.nextSibling, interactive: true, placement: 'bottom' }),
        )}
      >
        Open
      </button>
      <div className="tight">{lines}</div>
    </div>
  ),
  ...Object.fromEntries(
    ['displayed', 'faded'].map((name) => [
      name,
      <div key={name} className={name}>
        <span id="open">Open</span>
        <div className="panel hanging tight">{lines}</div>
      </div>,
    ]),
  ),
  swiper: (
    <div className="swiper carousel" ref={started(startCarousel)}>
      <div className="swiper-wrapper">
        {each((text) => (
          <div key={text} className="swiper-slide slide">
            <p>{text}</p>
          </div>
        ))}
      </div>
    </div>
  ),
  lenis: <div ref={started(() => new Lenis({ autoRaf: true }))}>{far}</div>,
  smoother: (
    <div
      ref={started((wrapper) =>
        ScrollSmoother.create({ wrapper, content: wrapper.firstChild, smooth: 0.5 }),
      )}
    >
      <div>{far}</div>
    </div>
  ),
}

gsap.registerPlugin(ScrollTrigger, ScrollSmoother)
window.acted = []
// A refresh leaves these parts as they are.
window.render = () => {}
flushSync(() => createRoot(document.querySelector('[data-site]')).render(parts[part]))
