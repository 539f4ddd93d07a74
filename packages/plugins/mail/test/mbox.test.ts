import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NEXT_MESSAGE, splitMailbox } from "../src/mbox/split-mailbox.js";
import { base64, find, mail, TOKEN } from "./find.js";

const FROM = "From a@example.com Mon Jan  1 10:00:00 2024\n";

test.each(["input", "misnamed.eml"])("splits %s at separators and not at prose", async (name) => {
  const first = mail("Subject: 1", "Hi\n\nFrom now on\nNote: this\n>From me\n\n");
  const second = mail("Content-Transfer-Encoding: base64", base64(TOKEN));
  const { places, codes, parts } = await find(FROM + first + FROM + second, name);

  expect({ places, codes }).toEqual({ places: ["message 2 > body"], codes: [] });
  expect(parts.map(({ text }) => text)).toContain("Hi\n\nFrom now on\nNote: this\nFrom me\n\n");
});

test("keeps the whole of a git patch", async () => {
  const body = `---\ndiff --git a/x b/x\n@@ -1 +1 @@\n-old\n+${TOKEN}\n-- \n2.43.0\n`;
  const { parts } = await find(
    `From ${"a1".repeat(20)} Mon Sep 17 00:00:00 2001\n${mail("Subject: [PATCH] x", body)}`,
  );

  expect(parts.map(({ text }) => text)).toContain(body);
});

test("splits the same wherever the chunks end", async () => {
  const body = fc.array(fc.constantFrom("From me\n", ">From you\n", "\n", `${"x".repeat(700)}\n`));

  await fc.assert(
    fc.asyncProperty(
      fc.array(body, { minLength: 1 }),
      fc.integer({ min: 7, max: 2000 }),
      async (bodies, size) => {
        const messages = bodies.map((lines) => FROM + mail("Subject: x", lines.join("")));
        const chunks =
          messages
            .join("")
            .slice("From ".length)
            .match(new RegExp(`.{1,${size}}`, "gs")) ?? [];

        let joined = "";
        for await (const piece of splitMailbox(Readable.from(chunks)))
          joined += piece === NEXT_MESSAGE ? "|" : piece;

        const expected = messages.map((text) =>
          text.replace("From ", "X-Envelope-From: ").replaceAll(">From", "From"),
        );
        expect(joined).toBe(expected.join("|"));
      },
    ),
    { seed: 1, numRuns: 50 },
  );
});
