import type { IncomingMessage } from "node:http";
import type { CheckResult } from "@partwise/contracts";
import { applyThresholds, timeSince } from "../apply-thresholds.js";
import { networkFailure } from "../network.js";
import type { OnEnd } from "../timed-check.js";
import { exchange } from "./exchange.js";
import type { HttpParameters } from "./parameters.js";
import { type Body, readBody } from "./read-body.js";

/** Sends one request and checks the response. The server's text is never quoted, as it may echo a secret. */
export async function probeHttp(
  subject: string,
  parameters: HttpParameters,
  onEnd: OnEnd,
): Promise<CheckResult> {
  const start = performance.now();
  let response: IncomingMessage;
  let body: Body;

  try {
    response = await exchange(parameters, onEnd);
    body = await readBody(response, parameters.maxBytes);
  } catch (error) {
    return networkFailure(subject, error);
  }

  const time = timeSince(start, parameters);
  const metrics = [time, { name: "size", value: body.size, unit: "B", min: 0 }];
  const size = body.isCut ? `the first ${body.size} bytes` : `${body.size} bytes`;
  const message = `${subject}: HTTP ${response.statusCode}, ${size} in ${time.value} ms`;

  const faults = findFaults(parameters, response, body);
  if (faults.length === 0) return applyThresholds(message, metrics);
  return { status: "critical", message: `${message} (${faults.join("; ")})`, metrics };
}

function findFaults(
  { status, contains, responseHeaders }: HttpParameters,
  { statusCode = 0, headersDistinct }: IncomingMessage,
  body: Body,
): string[] {
  const faults: string[] = [];

  const isGood = status.length > 0 ? status.includes(statusCode) : statusCode < 400;
  if (!isGood) faults.push(`expected ${status.join(" or ") || "a status below 400"}`);

  for (const expected of responseHeaders) {
    const value = headersDistinct[expected.name.toLowerCase()];
    if (!Array.isArray(value)) faults.push(`no ${expected.name} header`);
    else if (!value.join(", ").includes(expected.contains))
      faults.push(`the ${expected.name} header lacks "${expected.contains}"`);
  }

  if (contains && !body.text.includes(contains))
    faults.push(`the body lacks "${contains}"${body.isCut ? "; raise maxBytes to read more of it" : ""}`);
  return faults;
}
