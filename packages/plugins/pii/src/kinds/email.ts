import topLevelDomains from "tlds" with { type: "json" };
import type { Detector } from "../detector.js";

const LOCAL = String.raw`[\p{L}\p{N}_.%+-]`;
const LABEL = String.raw`[\p{L}\p{N}-]{1,63}`;

/** In `scheme://user:password@host`, what stands before the at sign is no mailbox. */
const NOT_IN_URL = String.raw`(?<!://(?:[^\s/@,"']{1,128}:)?)`;

const KNOWN_ENDINGS = new Set(topLevelDomains);

/** The domains that are reserved for examples, and the account that Git hosts share. */
const NOT_PERSONAL = /[@.]example\.(?:com|net|org)$|^git@/i;

/** E-mail addresses under a top-level domain that exists. */
export const email: Detector = {
  rule: "email-address",
  message: "E-mail address",
  severity: "low",
  candidates: new RegExp(
    String.raw`(?<!${LOCAL})(?=${LOCAL}{1,64}@)${NOT_IN_URL}${LOCAL}{1,64}@${LABEL}(?:\.${LABEL}){1,8}`,
    "gu",
  ),

  confirm(candidate) {
    const ending = candidate.slice(candidate.lastIndexOf(".") + 1).toLowerCase();
    return KNOWN_ENDINGS.has(ending) && !NOT_PERSONAL.test(candidate) ? candidate : undefined;
  },
};
