/** Part of what is signed, so that a token is no cookie and a cookie is no token. */
type Purpose = 'token' | 'cookie'

export type Verdict = 'valid' | 'expired' | 'invalid'

/** `v1.<expiry in Unix seconds>.<HMAC-SHA-256 in hex>` */
const SIGNED_VALUE = /^(v1\.(\d{1,12}))\.([0-9a-f]{64})$/

const toBytes = (text: string) => new TextEncoder().encode(text)

export const toHex = (buffer: ArrayBuffer) =>
  Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, '0')).join('')

const fromHex = (hex: string) =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16))

/** Every comparison is WebCrypto's `verify`, which takes constant time. */
export function createSigner(secret: string) {
  let key: Promise<CryptoKey> | undefined
  const loadKey = () =>
    (key ??= crypto.subtle.importKey(
      'raw',
      toBytes(secret),
      { name: 'HMAC', hash: 'SHA-256' },
      false,
      ['sign', 'verify'],
    ))
  const sign = async (text: string) => crypto.subtle.sign('HMAC', await loadKey(), toBytes(text))
  const verify = async (signature: BufferSource, text: string) =>
    crypto.subtle.verify('HMAC', await loadKey(), signature, toBytes(text))

  return {
    async issue(purpose: Purpose, seconds: number): Promise<string> {
      const claim = `v1.${Math.floor(Date.now() / 1000) + seconds}`
      return `${claim}.${toHex(await sign(`inkpath.${purpose}.${claim}`))}`
    },

    async check(purpose: Purpose, value: string): Promise<Verdict> {
      const [, claim, expiry, signature] = SIGNED_VALUE.exec(value) ?? []
      if (!signature || !(await verify(fromHex(signature), `inkpath.${purpose}.${claim}`))) {
        return 'invalid'
      }
      return Date.now() < Number(expiry) * 1000 ? 'valid' : 'expired'
    },

    isSecret: async (candidate: string) => verify(await sign(secret), candidate),
  }
}
