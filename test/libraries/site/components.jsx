import * as Headless from '@headlessui/react'
import { Dialog, DropdownMenu, Popover, Tabs } from 'radix-ui'
import { useEffect, useRef, useState } from 'react'
import * as Aria from 'react-aria-components'
import { mark } from './mark.js'

/** What a site writes so that the studio's focus opens the right tab. */
function useRevealedTab() {
  const [tab, setTab] = useState('one')
  const ref = useRef()
  useEffect(() => {
    const onReveal = ({ target }) =>
      setTab((old) => target.closest('[data-tab]')?.dataset.tab ?? old)
    ref.current.addEventListener('edit:reveal', onReveal)
  }, [])
  return [ref, tab, setTab]
}

const DialogContent = ({ name }) => (
  <>
    <h2>{mark('Opening hours', `${name}.dialog`)}</h2>
    <button>Call us</button>
  </>
)

export function Radix() {
  const [ref, tab, setTab] = useRevealedTab()
  return (
    <>
      <DropdownMenu.Root>
        <DropdownMenu.Trigger>{mark('Products', 'radix.trigger')}</DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content className="panel">
            <DropdownMenu.Item>{mark('Boats', 'radix.item')}</DropdownMenu.Item>
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      <Tabs.Root ref={ref} value={tab} onValueChange={setTab}>
        <Tabs.List>
          <Tabs.Trigger value="one">First</Tabs.Trigger>
          <Tabs.Trigger value="two">{mark('Second', 'radix.tab')}</Tabs.Trigger>
        </Tabs.List>
        {['one', 'two'].map((name) => (
          <Tabs.Content key={name} value={name} data-tab={name} forceMount hidden={name !== tab}>
            {mark(`Panel ${name}`, `radix.${name}`)}
          </Tabs.Content>
        ))}
      </Tabs.Root>
      <Dialog.Root>
        <Dialog.Trigger>Open dialog</Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay className="backdrop" />
          <Dialog.Content className="panel dialog" aria-describedby={undefined}>
            <Dialog.Title hidden>Hours</Dialog.Title>
            <DialogContent name="radix" />
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <Popover.Root>
        <Popover.Trigger>Open popover</Popover.Trigger>
        <Popover.Content className="panel">A note</Popover.Content>
      </Popover.Root>
    </>
  )
}

export function ReactAria() {
  const [ref, tab, setTab] = useRevealedTab()
  return (
    <>
      <Aria.MenuTrigger>
        <Aria.Button>{mark('Products', 'aria.trigger')}</Aria.Button>
        <Aria.Popover className="panel">
          <Aria.Menu>
            <Aria.MenuItem>{mark('Boats', 'aria.item')}</Aria.MenuItem>
          </Aria.Menu>
        </Aria.Popover>
      </Aria.MenuTrigger>
      <Aria.Tabs ref={ref} selectedKey={tab} onSelectionChange={setTab}>
        <Aria.TabList aria-label="Tabs">
          <Aria.Tab id="one">First</Aria.Tab>
          <Aria.Tab id="two">{mark('Second', 'aria.tab')}</Aria.Tab>
        </Aria.TabList>
        {['one', 'two'].map((name) => (
          <Aria.TabPanel
            key={name}
            id={name}
            data-tab={name}
            shouldForceMount
            style={{ display: name === tab ? '' : 'none' }}
          >
            {mark(`Panel ${name}`, `aria.${name}`)}
          </Aria.TabPanel>
        ))}
      </Aria.Tabs>
      <Aria.DialogTrigger>
        <Aria.Button>Open dialog</Aria.Button>
        <Aria.ModalOverlay className="backdrop" isDismissable>
          <Aria.Modal className="panel dialog">
            <Aria.Dialog aria-label="Hours">
              <DialogContent name="aria" />
            </Aria.Dialog>
          </Aria.Modal>
        </Aria.ModalOverlay>
      </Aria.DialogTrigger>
    </>
  )
}

export function HeadlessUi() {
  const [ref, tab, setTab] = useRevealedTab()
  const [open, setOpen] = useState(false)
  const names = ['one', 'two']
  return (
    <>
      <Headless.Menu>
        <Headless.MenuButton>{mark('Products', 'headless.trigger')}</Headless.MenuButton>
        <Headless.MenuItems anchor="bottom start" className="panel">
          <Headless.MenuItem as="div">{mark('Boats', 'headless.item')}</Headless.MenuItem>
        </Headless.MenuItems>
      </Headless.Menu>
      <Headless.TabGroup
        ref={ref}
        selectedIndex={names.indexOf(tab)}
        onChange={(index) => setTab(names[index])}
      >
        <Headless.TabList>
          <Headless.Tab>First</Headless.Tab>
          <Headless.Tab>{mark('Second', 'headless.tab')}</Headless.Tab>
        </Headless.TabList>
        {names.map((name) => (
          <Headless.TabPanel key={name} data-tab={name} unmount={false}>
            {mark(`Panel ${name}`, `headless.${name}`)}
          </Headless.TabPanel>
        ))}
      </Headless.TabGroup>
      <button onClick={() => setOpen(true)}>Open dialog</button>
      <Headless.Dialog open={open} onClose={setOpen} className="backdrop">
        <Headless.DialogPanel className="panel dialog">
          <DialogContent name="headless" />
        </Headless.DialogPanel>
      </Headless.Dialog>
    </>
  )
}
