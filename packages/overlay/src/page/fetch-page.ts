export const pageUrl = () => location.href.split('#')[0]!

/** Not `fetch` and `DOMParser`: this honours the page's charset, and Trusted Types allow it. */
export function fetchPage(url: string): Promise<XMLHttpRequest> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest()
    request.open('GET', url)
    request.responseType = 'document'
    request.setRequestHeader('Accept', 'text/html')
    request.setRequestHeader('Cache-Control', 'no-cache')
    request.onload = () => resolve(request)
    request.onerror = request.onabort = () => reject(new Error(`${url} could not be fetched.`))
    request.send()
  })
}
