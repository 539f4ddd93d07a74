/** A failure that the user can fix, so it is shown without a stack trace. */
export class LoaderError extends Error {
  readonly code: string;

  constructor(code: "PARTWISE_CACHE" | "PARTWISE_DAMAGED" | "PARTWISE_PLATFORM", message: string) {
    super(message);
    this.code = code;
  }
}
