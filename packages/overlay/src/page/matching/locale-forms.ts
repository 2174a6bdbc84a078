import { attempt } from '@inkpath/stega-encoder/internal'

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-][\d:]+)?)?$/

export type LocaleForms = ReturnType<typeof localeForms>

/** How a page in this language writes numbers and dates. */
export function localeForms(language: string) {
  const locale = attempt(() => Intl.getCanonicalLocales(language)[0]) ?? 'en'
  const parts = new Intl.NumberFormat(locale).formatToParts(1.5)
  const decimal = parts.find(({ type }) => type === 'decimal')?.value ?? '.'
  let formats: Intl.DateTimeFormat[] | undefined

  function dateFormats() {
    const named = (['full', 'long', 'medium'] as const).map((dateStyle) => ({ dateStyle }))
    const padded = { day: '2-digit', month: '2-digit', year: 'numeric' } as const
    const styles = [...named, { dateStyle: 'short' } as const, padded, {}]
    // The server that rendered the page may be in another time zone than the editor.
    return ['UTC', undefined].flatMap((timeZone) => [
      ...styles.map((style) => new Intl.DateTimeFormat(locale, { ...style, timeZone })),
      // `en` alone does not say whether the day comes first.
      ...(locale === 'en' ? named : []).map(
        (style) => new Intl.DateTimeFormat('en-GB', { ...style, timeZone }),
      ),
    ])
  }

  return {
    /** `NaN` for a word that is no number. */
    numberIn(word: string): number {
      if (!/^\d[\d.,'’\s]*$/.test(word)) return NaN
      const [whole = '', fraction = '', more] = word.split(decimal)
      const isGrouped = /^(?:\d+|\d{1,3}(?:\D\d{2,3})*\D\d{3})$/.test(whole)
      return isGrouped && !more ? Number(`${whole.replace(/\D/g, '')}.${fraction}`) : NaN
    },
    /** None for a value that is no date. */
    datesFor(value: string): string[] {
      const time = ISO_DATE.test(value) ? Date.parse(value) : NaN
      if (Number.isNaN(time)) return []
      formats ??= dateFormats()
      const usable = value.includes('T') ? formats : formats.slice(0, formats.length / 2)
      return [value.slice(0, 10), ...new Set(usable.map((format) => format.format(time)))]
    },
  }
}
