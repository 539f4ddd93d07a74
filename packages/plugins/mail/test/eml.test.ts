import fc from "fast-check";
import { expect, test } from "vitest";
import { base64, find, mail, TOKEN } from "./find.js";

const [left, right] = [TOKEN.slice(0, 9), TOKEN.slice(9)];
const MIXED = "Content-Type: multipart/mixed; boundary=b";
const BASE64 = "Content-Transfer-Encoding: base64";
const HTML = "Content-Type: text/html";
const multipart = (...parts: string[]) =>
  mail(MIXED, `${parts.map((part) => `--b\r\n${part}\r\n`).join("")}--b--`);
const utf7 = Buffer.from(TOKEN, "utf16le").swap16().toString("base64").replaceAll("=", "");

function uuencode(text: string) {
  const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const line = base64(text).replace(/./g, (digit) =>
    String.fromCharCode(32 + Math.max(0, digits.indexOf(digit))),
  );
  return `begin 644 key.txt\n${String.fromCharCode(32 + text.length)}${line}\n\`\nend\n`;
}

test.each([
  [
    "folded encoded words",
    mail(`Subject: =?utf-8?B?${base64(left)}?=\r\n =?utf-8?Q?${right.replaceAll("_", "=5F")}?=`, "hi"),
    "headers",
  ],
  ["quoted-printable", mail("Content-Transfer-Encoding: Quoted-Printable", `${left}=\r\n${right}`), "body"],
  ["base64 padded on every line", mail(BASE64, `${base64("a")}\n${base64(TOKEN)}`), "body"],
  ["a footer after base64", mail(BASE64, `${base64("hi")}\n-- \n${TOKEN}`), "text around body"],
  ["a uuencoded body", mail("Content-Transfer-Encoding: x-uuencode", uuencode(TOKEN)), "body"],
  ["a file uuencoded in text", mail("Subject: x", `see\n${uuencode(TOKEN)}`), "key.txt"],
  ["UTF-7", mail("Content-Type: text/plain; charset=utf-7", `+${utf7}-`), "body"],
  ["ASCII labelled as UTF-16", mail("Content-Type: text/plain; charset=utf-16", TOKEN), "body"],
  [
    "flowed quotes",
    mail("Content-Type: text/plain; format=flowed; delsp=yes", `> ${left} \r\n> ${right}`),
    "body",
  ],
  ["HTML text", mail(HTML, `<p>key <b>${TOKEN}</b></p>`), "html body"],
  [
    "HTML split by tags and entities",
    mail(HTML, `<b>${left}</b>${right.replace("_", "&#95;")}`),
    "html body",
  ],
  ["an HTML link", mail(HTML, `<a href="https://example.com/?k=${TOKEN}">go</a>`), "html markup"],
  ["an HTML comment", mail(HTML, `hi<!-- ${TOKEN} -->`), "html markup"],
  ["two forms of one body", multipart(`\r\n${TOKEN}`, `${HTML}\r\n\r\n<p>${TOKEN}</p>`), "body"],
  ["a preamble", mail(MIXED, `${TOKEN}\n--b\n\nhi\n--b--`), "preamble"],
  ["an epilogue", mail(MIXED, `--b\n\nhi\n--b--\n${TOKEN}`), "epilogue"],
  ["a part with no empty line", multipart(TOKEN, "\r\nhi"), "body"],
  ["a part that is only headers", multipart(`X-Key: ${TOKEN}`, "\r\nhi"), "part headers"],
  ["the last of 1,200 parts", multipart(...Array(1199).fill(""), `\r\n${TOKEN}`), "body"],
  ["a part's header", multipart(`Content-Description: ${TOKEN}\r\n\r\nhi`), "part headers"],
  [
    "an attachment",
    multipart(
      `Content-Disposition: attachment; filename*=utf-8''cl%C3%A9.txt\r\n${BASE64}\r\n\r\n${base64(TOKEN)}`,
    ),
    "clé.txt",
  ],
  [
    "a forwarded message",
    multipart(`Content-Type: message/rfc822\r\n\r\n${mail(BASE64, base64(TOKEN))}`),
    "forwarded message > body",
  ],
])("finds a token once in %s", async (_, message, place) => {
  expect(await find(message)).toMatchObject({ places: [place], codes: [] });
});

test.each([
  ["a byte-order mark", (text: string) => `\ufeff${text}`],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16 with no mark", (text: string) => Buffer.from(text, "utf16le")],
  ["bare line feeds", (text: string) => text.replaceAll("\r", "")],
  ["bare carriage returns", (text: string) => text.replaceAll("\n", "")],
  ["a leading empty line", (text: string) => `\r\n${text}`],
  ["lower-case headers", (text: string) => text.replace(/^[\w-]+:/gm, (name) => name.toLowerCase())],
  ["an envelope line", (text: string) => `From a@example.com Mon Jan  1 10:00:00 2024\n${text}`],
])("reads a message saved with %s", async (_, save) => {
  const message = multipart(`${BASE64}\r\n\r\n${base64(TOKEN)}`);
  expect(await find(save(message), "IN.EML")).toMatchObject({ places: ["body"], codes: [] });
});

test.each([
  `to: a@example.com\nfrom: b@example.com\nsubject: hi\n\nkey: ${TOKEN}\n`,
  `Date: Mon, 1 Jan 2024 10:00:00 GMT\nContent-Type: text/html; charset=utf-8\n\n${TOKEN}`,
  `From here on, use\n\n${TOKEN}`,
])("leaves text that only looks like mail whole: %j", async (text) => {
  expect(await find(text)).toMatchObject({ places: [""], codes: [] });
});

test.each([
  ["encrypted", mail(`Content-Type: application/pkcs7-mime; smime-type=enveloped-data\r\n${BASE64}`, "MIAG")],
  ["encrypted", mail("Subject: x", "Hello\n-----BEGIN PGP MESSAGE-----\n\nhQEM")],
  [
    "encrypted",
    mail("Content-Type: multipart/encrypted; boundary=b", "--b\n\n-----BEGIN PGP MESSAGE-----\n--b--"),
  ],
  ["unsupported", mail("Content-Transfer-Encoding: rot13", "uv")],
  ["corrupt", mail(MIXED, "--b\n\ncut sho")],
])("reports %s content", async (code, message) => {
  expect((await find(message)).codes).toEqual([code]);
});

test("scans a message that nests too deep undecoded, and says so", async () => {
  const levels = Array.from({ length: 40 }, (_, level) => `${MIXED}${level}\n\n--b${level}\n`);
  expect(await find(`MIME-Version: 1.0\n${levels.join("")}\n${TOKEN}`)).toMatchObject({
    places: [""],
    codes: ["limit"],
  });
});

test("keeps a token on any line of a malformed message", async () => {
  const line = fc.constantFrom(
    "",
    "--b",
    "--b--",
    MIXED,
    HTML,
    BASE64,
    " folded",
    "<p",
    "text",
    "begin 644 a",
  );
  const lines = fc.array(line, { maxLength: 8 });

  await fc.assert(
    fc.asyncProperty(lines, lines, async (before, after) => {
      const { places } = await find(mail(MIXED, [...before, TOKEN, ...after].join("\n")));
      expect(places).not.toEqual([]);
    }),
    { seed: 1, numRuns: 100 },
  );
});
