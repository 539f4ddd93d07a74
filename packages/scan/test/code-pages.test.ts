import { createHost } from "@partwise/host";
import { expect, test } from "vitest";
import { listParts } from "../src/index.js";

test.each([
  ["shift_jis", "これは日本語の設定ファイルです。鍵はこちら"],
  ["windows-1251", "Это файл с настройками сервера, не показывайте его никому"],
  ["gbk", "这是服务器的配置文件，请不要把它发给其他人"],
  ["windows-1252", "Größe café naïve €"],
])("text in %s reads as it would in UTF-8", async (encoding, words) => {
  const { parts } = await listParts(
    await createHost({ plugins: [] }),
    [{ name: "a", content: encode(`# ${words}\n`, encoding) }],
    { text: true },
  );

  expect(parts[0].text).toBe(`# ${words}\n`);
});

/** Node has decoders only, so the table is made by decoding every byte and pair of bytes. */
function encode(text, encoding) {
  const table = new Map();
  for (let code = 0xffff; code >= 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    table.set(new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true }), bytes);
  }
  return Buffer.from([...text].flatMap((character) => table.get(character)));
}

test("text with zero bytes only at odd offsets is not taken for UTF-16", async () => {
  const text = "NAME=an-even-length\0".repeat(9);
  const wide = "これは 設定 ファイル です\n".repeat(9);
  const inputs = [
    { name: "a", content: text },
    { name: "b", content: Buffer.from(wide, "utf16le") },
  ];

  const { parts } = await listParts(await createHost({ plugins: [] }), inputs, { text: true });

  expect(parts.map((part) => part.text)).toEqual([text, wide]);
});
