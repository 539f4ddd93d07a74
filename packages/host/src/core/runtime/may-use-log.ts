/** The start of a function whose parameter list is empty or one destructuring pattern. */
const NO_PLAIN_PARAMETER = /^(?:async\s*)?(?:function\s*)?[\w$]*\s*\(\s*(\{[^()]*\})?\s*\)/;

/**
 * Whether a plugin's `create` could reach its log. If not, and it is given no other function, its calls need no
 * tracking. It answers no only for `create()` and for a pattern such as `create({ parameters })`.
 */
export function mayUseLog(create: (...args: never[]) => unknown): boolean {
  const source = Function.prototype.toString.call(create);
  const match = NO_PLAIN_PARAMETER.exec(source);
  if (!match || /\barguments\b|\beval\b|\[native code]/.test(source)) return true;

  return /log|\.\.\.|[[\\]/.test(match[1] ?? "");
}
