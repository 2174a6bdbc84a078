import { HOST_TAG, IGNORE_ATTRIBUTE } from './attributes.js'
import { descendantsOf, innerRootOf, isElement } from './composed-tree.js'

/** In milliseconds. Long enough to finish an ordinary render before paint, and no long task. */
const SLICE = 12

/** Steps between looks at the clock, which cost nearly as much as a step. */
const BATCH = 32

interface PageVisitor {
  attributes: string[]
  /** Whether a comment can change what the element after it means. */
  comments: boolean
  /** The element may have changed. With `placed`, it also came, went or moved. */
  visit(element: Element, placed?: boolean): void
  /** Further steps, taken after visits that needed more than one slice. */
  settle(): Generator<unknown>
  /** Called at once, before any of the visits that these records lead to. */
  onRecords(records: MutationRecord[]): void
  onSliceEnd(done: boolean): void
}

/** Visits the elements that change, and on request all of them, in slices that leave the page responsive. */
export function watchPage(visitor: PageVisitor, signal: AbortSignal) {
  const jobs: Iterator<unknown>[] = []
  const roots = new WeakSet<Node>()
  const awaitedTags = new Set([HOST_TAG])
  let timer: ReturnType<typeof setTimeout> | undefined
  let settling = false

  const observer = new MutationObserver((records) => {
    visitor.onRecords(records)
    jobs.push(visitChanges(records))
    work(SLICE)
  })

  function enqueue(job: Iterator<unknown>) {
    jobs.push(job)
    timer ??= setTimeout(work, 0, SLICE)
  }

  function note(records: MutationRecord[]) {
    if (!records.length) return
    visitor.onRecords(records)
    enqueue(visitChanges(records))
  }

  function work(duration: number) {
    const deadline = performance.now() + duration
    for (let step = 1; jobs[0] && (step % BATCH || performance.now() < deadline); step++) {
      if (jobs[0].next().done) jobs.shift()
    }
    clearTimeout(timer)
    timer = jobs[0] && setTimeout(work, 0, SLICE)
    if (jobs[0] && !settling) {
      settling = true
      jobs.push(settle())
    }
    visitor.onSliceEnd(!jobs[0])
  }

  function* settle() {
    yield* visitor.settle()
    settling = false
  }

  function observe(root: Node) {
    roots.add(root)
    observer.observe(root, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: visitor.attributes,
    })
  }

  /** Starts watching the element's inner root, and says whether that is new. */
  function adopt(element: Element) {
    const inner = innerRootOf(element)
    const isNew = inner && element.localName !== HOST_TAG && !roots.has(inner)
    if (isNew) observe(inner)
    return isNew
  }

  function visitElement(element: Element) {
    const tag = element.localName
    adopt(element)
    visitor.visit(element, true)
    if (tag.includes('-') && !awaitedTags.has(tag) && !customElements.get(tag)) {
      // An upgrade may attach a shadow root, which makes no mutation record.
      awaitedTags.add(tag)
      customElements.whenDefined(tag).then(discoverAll, () => {})
    }
  }

  function* visitTree(root: ParentNode) {
    if (isElement(root)) visitElement(root)
    for (const element of descendantsOf(root)) yield visitElement(element)
  }

  function* visitChanges(records: MutationRecord[]) {
    const changed = new Set<Node | null>()
    for (const { type, target, addedNodes, removedNodes, nextSibling, attributeName } of records) {
      if (attributeName === IGNORE_ATTRIBUTE) yield* visitTree(target as Element)
      else if (attributeName) yield visitor.visit(target as Element)
      else if (type === 'characterData') changed.add(target.parentNode)
      for (const node of [...removedNodes, ...addedNodes]) {
        if (isElement(node)) yield* visitTree(node)
        else changed.add(target)
      }
      if (visitor.comments && !attributeName) {
        const after = type === 'childList' ? nextSibling : target
        changed.add(!after || isElement(after) ? after : (after as Text).nextElementSibling)
      }
      yield
    }
    for (const node of changed) {
      const element = isElement(node) ? node : (node as ShadowRoot | null)?.host
      if (element) yield visitor.visit(element)
    }
  }

  function discover(element: Element) {
    if (!signal.aborted && adopt(element)) enqueue(visitTree(element))
  }

  function discoverAll() {
    for (const element of descendantsOf(document)) discover(element)
  }

  observe(document)
  signal.addEventListener('abort', () => {
    observer.disconnect()
    clearTimeout(timer)
    jobs.length = 0
  })

  return {
    enqueue,
    visitAll: () => enqueue(visitTree(document)),
    /** Starts watching the element's shadow root and those around it, if they were unnoticed. */
    discoverAround(element: Element | undefined) {
      for (; element?.isConnected; element = (element.getRootNode() as ShadowRoot).host)
        discover(element)
    },
    discoverAll,
    /** Makes all visits that are due, or as many as fit in one slice. */
    flush(oneSlice?: boolean) {
      note(observer.takeRecords())
      if (jobs[0]) work(oneSlice ? SLICE : Infinity)
    },
    /** Changes a text node or attribute without taking it for the site's doing. */
    write(holder: Node, text: string) {
      note(observer.takeRecords())
      holder.nodeValue = text
      note(observer.takeRecords().slice(1))
    },
  }
}
