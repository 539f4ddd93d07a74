// What the prefilter replaces: every run, and every escape that its neighbours do not rule out.

const TOKEN = /^[\w+/=.:@%~-]*/;

function mayStartCredential(text: string, start: number) {
  const [word] = TOKEN.exec(text.slice(start, start + 32));
  if (word.length < 14) return false;

  const isIrregular = /[:=]|(?:[\d_A-Z].*){4}/.test(word);
  return word.length === 32 || isIrregular || text[start + word.length] === "\\";
}

function isWorthALook(text: string, at: number, code: number) {
  const ahead = text.slice(code, code + 7);

  if (/^(?:\/|u00[0-7]|x[0-7])/.test(ahead)) return true;
  if (/^["'][^\0- "'`<>\\]{6}/.test(ahead)) return /[:=>] *$/.test(text.slice(0, at));

  const length = { n: 1, r: 1, t: 1, x: 3, u: 5 }[text[code]];
  return length !== undefined && mayStartCredential(text, code + length);
}

export function plainSearch(bytes: Buffer) {
  const text = bytes.toString("latin1");
  const marks = [...text.matchAll(/\\+|(?<!\\)(?:%[\da-fA-F]{2}|&#|&quot;)/g)];

  return {
    runs: [...text.matchAll(/[\w+/-]{24,}/g)].map(({ index }) => index),
    escapes: marks
      .filter(({ 0: mark, index }) => mark[0] !== "\\" || isWorthALook(text, index, index + mark.length))
      .map(({ index }) => index),
  };
}
