/** Why the installer refused or failed. */
export type InstallErrorCode =
  | "invalid-spec"
  | "invalid-package"
  | "invalid-lock-file"
  | "consent-refused"
  | "integrity-mismatch"
  | "not-installed"
  | "npm-failed"
  | "busy";

/** A refusal or failure of the installer. Its message names the cause and the next step. */
export class InstallError extends Error {
  /** Always `"InstallError"`. */
  override readonly name = "InstallError";
  /** The kind of failure, for programs to check. */
  readonly code: InstallErrorCode;

  /** Creates an error with a code and a message for the user. */
  constructor(code: InstallErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
