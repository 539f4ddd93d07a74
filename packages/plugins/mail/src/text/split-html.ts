import { Tokenizer } from "htmlparser2";

/** HTML in two halves that share next to nothing, so that a secret is found once. */
interface SplitHtml {
  /** What a reader sees, joined across tags and entities. */
  readonly text: string;
  /** The source without that text, on its own lines: tags, links, comments, scripts and styles. */
  readonly markup: string;
}

const BREAKS =
  /^(?:address|article|blockquote|body|br|d[dlt]|div|footer|h[1-6r]|header|li|[ou]l|p|pre|section|table|title|tr)$/;
const CELLS = /^(?:img|t[dh])$/;
const CODE = /^(?:script|style)$/;

/** Separates the text of an HTML body from its markup. */
export function splitHtml(html: string): SplitHtml {
  const text: string[] = [];
  const markup: string[] = [];
  let copied = 0;
  let isCode = false;

  const onTag = (start: number, end: number, opens: boolean): void => {
    const name = html.slice(start, end).toLowerCase();
    isCode = opens && CODE.test(name);
    if (BREAKS.test(name) && !text.at(-1)?.endsWith("\n")) text.push("\n");
    if (CELLS.test(name)) text.push(" ");
  };

  const onText = (start: number, end: number): void => {
    if (isCode) return;

    const run = html.slice(start, end);
    const before = text.at(-1) ?? "";
    markup.push(html.slice(copied, start), gluedWords(before, run), run.replace(/[^\n]+/g, ""));
    text.push(run);
    copied = end;
  };

  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: true },
    {
      ontext: onText,
      ontextentity: (point) => text.push(String.fromCodePoint(point)),
      onopentagname: (start, end) => onTag(start, end, true),
      onclosetag: (start, end) => onTag(start, end, false),
      onattribdata: ignore,
      onattribentity: ignore,
      onattribend: ignore,
      onattribname: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onopentagend: ignore,
      onprocessinginstruction: ignore,
      onselfclosingtag: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();

  const visible = text.join("").replace(/[\u00ad\u200b]/g, "");
  return { text: visible.replaceAll("\u00a0", " "), markup: markup.join("") + html.slice(copied) };
}

/** Joining `<i>key</i>TOKEN` hides where the token starts, so the markup keeps both words apart. */
function gluedWords(before: string, after: string): string {
  if (!/\w\w/.test(before.slice(-1) + after.charAt(0))) return "";

  const last = before.split(/\s/).at(-1);
  const [first] = after.split(/\s/, 1);
  return `${last} ${first}`;
}
