/** The CMS understood a request and will not carry it out. The message is for the editor. */
export class Refusal extends Error {}
