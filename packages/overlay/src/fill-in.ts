export type Values = Record<string, string | number>

/** Puts each value where its `{name}` stands. */
export function fillIn(template: string, values: Values = {}): string {
  return template.replace(/{(\w+)}/g, (whole, name: string) => String(values[name] ?? whole))
}
