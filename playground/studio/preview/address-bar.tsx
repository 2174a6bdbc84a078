import { useState, type FormEvent } from 'react'
import { cms } from '../data/cms-client.js'
import { IconButton } from '../icon-button.js'
import { reportProblem } from '../shell/problem.js'
import type { Preview } from './use-preview.js'

export function AddressBar({ preview }: { preview: Preview }) {
  const { connection, path, previewOrigin, perspective, refreshing, status } = preview
  const [typed, setTyped] = useState<string>()
  const [copied, setCopied] = useState(false)

  /** A page that does not answer may have left draft mode, so it is entered afresh. */
  async function go(url: string) {
    try {
      const connected = status.state === 'connected'
      connection?.navigate(connected ? url : await cms.previewUrl(url))
    } catch (error) {
      reportProblem('Cannot show that address', error)
    }
  }

  function onSubmit(event: FormEvent) {
    event.preventDefault()
    void go(typed ?? path)
    setTyped(undefined)
  }

  function refresh() {
    if (status.state === 'connected') connection?.update({ source: 'manual' })
    else void go(path)
  }

  /** A link to a draft is signed and expires, so it works for someone who has no studio. */
  async function copyLink() {
    try {
      const link = perspective === 'drafts' ? await cms.previewUrl(path) : previewOrigin + path
      await navigator.clipboard.writeText(link)
      setCopied(true)
      setTimeout(() => setCopied(false), 2000)
    } catch (error) {
      reportProblem('Link not copied', error)
    }
  }

  return (
    <form className="address" onSubmit={onSubmit}>
      <IconButton icon="refresh" label="Refresh" aria-busy={refreshing} onClick={refresh} />
      <input
        aria-label="Address"
        spellCheck={false}
        value={typed ?? path}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => setTyped(undefined)}
      />
      <IconButton
        icon={copied ? 'check' : 'link'}
        label={copied ? 'Copied' : 'Copy link'}
        onClick={copyLink}
      />
    </form>
  )
}
