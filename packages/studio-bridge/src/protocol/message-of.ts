export const messageOf = (error: unknown) => String((error as Error | null)?.message ?? error)
