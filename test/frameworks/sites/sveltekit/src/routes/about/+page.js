// The hook also runs while this page is built, where there is no secret.
export const prerender = true
