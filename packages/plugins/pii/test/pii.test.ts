import { createService, runScan } from "@partwise/devkit/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { detect } from "../src/detector.js";
import pii from "../src/index.js";
import { card } from "../src/kinds/card.js";
import { email } from "../src/kinds/email.js";
import { iban } from "../src/kinds/iban.js";
import { phone } from "../src/kinds/phone.js";
import { ssn } from "../src/kinds/ssn.js";

vi.setConfig({ testTimeout: 60_000 });

// The numbers are those that networks, banks and regulators publish for tests and fiction.
const VISA = `4${"1".repeat(15)}`;
const IBAN = "DE89 3704 0044 0532 0130 00";
const SSN = ["078", "05", "1120"].join("-");
const ADDRESS = ["a.b+c", "mail.partwise.dev"].join("@");
const grouped = (gap: string) => VISA.replace(/\d{4}(?!$)/g, `$&${gap}`);

function find(text: string) {
  const matches = [card, iban, ssn, phone, email].flatMap((detector) => [...detect(detector, text)]);
  return matches.map(({ rule, start, end }) => [rule, text.slice(start, end)]);
}

test.each([
  ["payment-card", "7,", VISA, ",12"],
  ["payment-card", "卡号", VISA, "."],
  ["payment-card", "12/2030 ", grouped(" "), " 123"],
  ["payment-card", "card-", grouped("-"), ""],
  ["payment-card", "", grouped("\u00a0"), ""],
  ["payment-card", "", "3782 822463 10005", ""],
  ["iban", "", IBAN, " and more"],
  ["iban", "", "BE68 5390 0754 7034", " is it"],
  ["iban", "iban=", IBAN.replaceAll(" ", "").toLowerCase(), ""],
  ["us-ssn", "", SSN, "."],
  ["us-ssn", '"SSN": "', SSN.replaceAll("-", ""), '"'],
  ["phone-number", "", "+1 202 555 0143", " 2024"],
  ["phone-number", "", "+44 (0)20 7946 0958", ""],
  ["phone-number", "call ", "(202) 555-0143", "."],
  ["phone-number", "", "1-202-555-0143", ""],
  ["email-address", "😀 <mailto:", ADDRESS, ">"],
  ["email-address", "", `𝒶${ADDRESS.toUpperCase()}`, "."],
])("finds one %s in %s%s%s", (rule, before, value, after) => {
  expect(find(before + value + after)).toEqual([[rule, value]]);
});

test.each([
  "1748503543012",
  `0.${VISA} ${VISA}.5`,
  `ab${VISA}cd`,
  `${grouped("-")}-1111`,
  "41111111-1111-1111-1111-111111111111",
  "9999999999999995",
  IBAN.replace("89", "88"),
  `${IBAN}1`,
  "000-12-3456 666-12-3456 900-12-3456 123-00-4567 123-45-0000",
  SSN.replaceAll("-", ""),
  "2025550143 +1 000 555 0143 +49.301234567 2024-01-15T10:00:00+01:00 192.168.100.1000",
  "icon@2x.png 𝒶@2x.png zod@4.6.7 git@github.com:a/b.git a@example.com",
  `https://user@host.dev redis://${["user", "word"].join(":")}@host.dev`,
])("finds nothing in %s", (text) => {
  expect(find(text)).toEqual([]);
});

test("accepts exactly one check digit for any Visa number", () => {
  const oneDigitFits = fc.property(fc.stringMatching(/^41\d{13}$/), (start) => {
    expect([..."0123456789"].flatMap((digit) => find(start + digit))).toHaveLength(1);
  });
  fc.assert(oneDigitFits, { seed: 1 });
});

test.each(["4", "4111 ", "a", "a@", "a.", "+1 ", "DE89 ", "ssn "])(
  "gets through a long run of %j",
  (unit) => {
    expect(find(`${unit.repeat(20_000)}\n${SSN}`)).toEqual([["us-ssn", SSN]]);
  },
);

const inputs = { "a.txt": [VISA, IBAN, SSN, "(202) 555-0143", ADDRESS].join("\r\n") };

test("looks for every kind by default, and shows no character of a match", async () => {
  const { findings } = await runScan(pii, inputs);

  expect(findings.map(({ line, excerpt }) => [line, excerpt])).toEqual(
    [1, 2, 3, 4, 5].map((line) => [line, "****"]),
  );
});

test("looks only for the kinds that are asked for", async () => {
  const { findings } = await runScan(pii, inputs, { parameters: { pii: { kinds: "IBAN" } } });

  expect(findings).toMatchObject([{ rule: "iban" }]);
});

test("lists the kinds when given an unknown one", async () => {
  await expect(createService(pii, { parameters: { kinds: "name" } })).rejects.toThrow("card, iban, ssn");
});
