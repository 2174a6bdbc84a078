import type { PictureChoice, PictureRequest } from '@inkpath/studio-bridge'
import { useEffect, useRef, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { imageLibrary } from '../../cms/content/image-library.js'
import { cms } from '../data/cms-client.js'
import { store } from '../data/store.js'
import { IconButton } from '../icon-button.js'

const library = Object.entries(imageLibrary).map(([src, title]) => ({ src, title }))

const choiceOf = (src: string): PictureChoice => ({ value: { src }, url: location.origin + src })

function PicturePicker(props: PictureRequest & { onClose(src: string): void }) {
  const { node, signal, onClose } = props
  const dialog = useRef<HTMLDialogElement>(null)
  const [uploads, setUploads] = useState<typeof library>([])
  const [problem, setProblem] = useState('')
  const current = store.getDocument(node).get(`${node.path}.src`)

  useEffect(() => {
    dialog.current!.showModal()
    cms.uploads().then(setUploads, (error: Error) => setProblem(error.message))
    signal.addEventListener('abort', () => dialog.current?.close())
  }, [signal])

  return (
    <dialog
      ref={dialog}
      className="review picker"
      aria-labelledby="picker-title"
      onClose={({ currentTarget }) => onClose(currentTarget.returnValue)}
    >
      <header>
        <h2 id="picker-title">Choose a picture</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current!.close()} />
      </header>
      <form method="dialog">
        {[...library, ...uploads].map(({ src, title }) => (
          <button key={src} value={src} aria-current={src === current}>
            <img src={src} alt="" />
            <span>{title}</span>
          </button>
        ))}
      </form>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </dialog>
  )
}

/** Shows the library and the uploads, until the editor chooses one or closes it. */
export function pickPicture(request: PictureRequest): Promise<PictureChoice | undefined> {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  const opener = document.activeElement
  return new Promise((resolve) => {
    function onClose(src: string) {
      root.unmount()
      container.remove()
      if (opener instanceof HTMLIFrameElement) opener.contentWindow?.focus()
      resolve(src ? choiceOf(src) : undefined)
    }
    root.render(<PicturePicker {...request} onClose={onClose} />)
  })
}

export const uploadPicture = async ({ file }: { file: File }) => choiceOf(await cms.upload(file))
