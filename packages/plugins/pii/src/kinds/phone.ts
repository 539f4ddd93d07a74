import { isValidPhoneNumber } from "libphonenumber-js/max";
import type { Detector } from "../detector.js";
import { numberPattern, SPACES } from "../number-pattern.js";

const GAP = `[${SPACES}.-]`;

/** A plus sign and a decimal is a coordinate or an amount. */
const DECIMAL = /^\+\d+\.\d+$/;

/** Phone numbers that their country's plan allows: international ones, and punctuated North American ones. */
export const phone: Detector = {
  rule: "phone-number",
  message: "Phone number",
  severity: "low",
  candidates: numberPattern(
    String.raw`\+[1-9](?:[${SPACES}()./-]{0,2}\d){6,15}`,
    String.raw`(?:1${GAP})?\([2-9]\d\d\)${GAP}?\d{3}${GAP}\d{4}`,
    String.raw`(?:1[.-])?[2-9]\d\d[.-]\d{3}[.-]\d{4}`,
  ),

  confirm(candidate) {
    // Another number may follow after a space, so shorter and shorter prefixes are tried.
    const ends = [...candidate.matchAll(/\d(?=\s|$)/g)].map(({ index }) => index + 1);
    return ends.map((end) => candidate.slice(0, end)).findLast(isPhoneNumber);
  },
};

function isPhoneNumber(written: string): boolean {
  return !DECIMAL.test(written) && isValidPhoneNumber(written.replace(/\s/g, " "), "US");
}
