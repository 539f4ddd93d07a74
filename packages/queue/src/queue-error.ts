/** Why the queue refused or failed. */
export type QueueErrorCode = "invalid-queue-request" | "no-redis" | "no-worker";

/** Why a queue cannot be used. The message names the next step, and never holds a password. */
export class QueueError extends Error {
  /** Always `"QueueError"`. */
  override readonly name = "QueueError";
  /** The kind of failure, for programs to check. */
  readonly code: QueueErrorCode;

  /** Creates an error with a code and a message for the user. */
  constructor(code: QueueErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
