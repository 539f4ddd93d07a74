/** Something that the user can put right. Its message says how. */
export class SiteError extends Error {}
