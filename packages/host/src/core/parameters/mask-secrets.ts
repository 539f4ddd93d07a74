/** Masking anything shorter would garble ordinary words. */
const MIN_LENGTH = 4;

/** Replaces these secrets in a text with `****`, also where they are printed line by line or quoted in JSON or a URL. */
export function maskSecrets(text: string, secrets: Iterable<string>): string {
  const present = [...secrets]
    .flatMap(spellingsOf)
    .filter((form) => form.length >= MIN_LENGTH && text.includes(form));

  // The longest goes first, or masking a part of it would leave the rest readable.
  present.sort((a, b) => b.length - a.length);
  return present.reduce((masked, form) => masked.replaceAll(form, "****"), text);
}

function spellingsOf(secret: string): string[] {
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(secret.toWellFormed()),
    ...secret.split(/\r?\n/),
  ];
}
