/** A failure that its message fully explains, so it is shown without a stack trace. */
export class BenchError extends Error {}
