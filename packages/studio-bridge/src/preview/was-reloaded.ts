/** Whether this page came from a reload, and not from a link or the history. */
export function wasReloaded(page: Window) {
  const [load] = page.performance.getEntriesByType('navigation')
  return (load as PerformanceNavigationTiming | undefined)?.type === 'reload'
}
