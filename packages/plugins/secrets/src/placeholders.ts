/** Each is long enough, and fixed enough in letter case, to turn up in fewer than one random token in ten million. */
const TOKEN_FILLER =
  /x{7}|X{7}|EXAMPLE|[Ee]xample|PLACEHOLDER|[Pp]laceholder|REDACTED|[Rr]edacted|CHANGEME|changeme/;

const TOKEN_INSTRUCTION = /your[_-]?(?:api[_-]?key|token|secret|access)|(?:token|[_-]key)[_-]here/i;

/** A name that merely shares a prefix with tokens: `my_long_function_name`. */
const LOWER_CASE_NAME = /^[a-z]{2,14}(?:[_-][a-z]{1,14}){2,}$/;

/** `${VAR}`, `{{ var }}`, `{var}`, `<password>`, `[password]`, `$(command)`, `%(name)s` and their encoded forms. */
const TEMPLATE =
  /[$#]\{|\{\{|\{\w+(?::\w+)?\}|^(?:\{.*\}|<.*>|\[.*\]|\$?\(.*\)|%\(.*\)s|%7B.*%7D|%3C.*%3E|&lt;.*&gt;|__.*__)$/i;

/** `$DB_PASSWORD`, `$password`, `%PASSWORD%` and `%s`. A mixed-case `$xK9fQ` could be a password. */
const VARIABLE = /^(?:\$[A-Z_][A-Z\d_]*|\$[a-z_]+(?:[A-Z][a-z]{2,})*|\$env:\w+|\$\d|%[A-Za-z_]+%|%[sdv])$/;

/** The password's own name, alone or after words such as `my`, `your` and `db`. */
const PASSWORD_NAME =
  /^(?:(?:my|your|the|some|db|user|admin|root|test|proxy|api|access|secret|super|new|[a-z]{1,16}(?=[_-]))[_-]?){0,3}(?:p[a@]ss(?:w[o0]?r?d|phrase)?|pwd?|secret|token|key)(?:[_-]?here|\d)?$/i;

const EXAMPLE_PASSWORD =
  /^(?:.{1,2}|[x*.#_-]+|foo|bar|baz|abc|xyz|123|1234|test|user|username|admin|root|guest|postgres|dummy|sample|hidden|masked|change[_-]?(?:me|it)|x-oauth-basic)$/i;

/** Whether a token is a placeholder. Checksums are ignored: a mistyped token still reveals the real one. */
export function isPlaceholderToken(value: string): boolean {
  return (
    [TOKEN_FILLER, TOKEN_INSTRUCTION, LOWER_CASE_NAME].some((form) => form.test(value)) ||
    isPredictable(value)
  );
}

/** Whether a password is a template, a variable or a word that documentation puts in its place. */
export function isPlaceholderPassword(value: string): boolean {
  return [TEMPLATE, VARIABLE, PASSWORD_NAME, EXAMPLE_PASSWORD, TOKEN_FILLER].some((form) => form.test(value));
}

/** Whether a key's body is filler. Real keys hold long runs of `A` and free-text comments, so little else counts. */
export function isPlaceholderKey(value: string): boolean {
  return /x{32}|X{32}/.test(value);
}

/** Whether three quarters of the characters repeat the one before or count up from it: `0000`, `abcd`. */
function isPredictable(value: string): boolean {
  let predictable = 0;

  for (let index = 1; index < value.length; index++) {
    const step = value.charCodeAt(index) - value.charCodeAt(index - 1);
    if (step === 0 || step === 1) predictable++;
  }

  return predictable >= value.length * 0.75;
}
