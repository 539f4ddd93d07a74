import { unescape as percentDecode } from "node:querystring";
import { defineNotifier, type INotifier, type IPlugin, type StateChange } from "@partwise/contracts";
import * as z from "zod";
import { headline } from "./headline.js";
import { timeout } from "./timeout.js";

const PAYLOAD_VERSION = 1;

const schema = z.object({
  url: z.url({ protocol: /^https?$/, error: "must be an http:// or https:// address" }).meta({
    title: "URL",
    description: "Where each change is posted. It is a secret, since a chat tool's URL holds its key",
    writeOnly: true,
  }),
  headers: z
    .record(
      z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/),
      z.string().regex(/^[\t -~]*$/, "must be one line of ASCII text"),
    )
    .default({})
    .meta({
      title: "Headers",
      description: "Further request headers, such as Authorization. Their values are secrets",
      writeOnly: true,
    }),
  timeout,
});

type Parameters = z.output<typeof schema>;

/** Posts each change as JSON. */
export const webhook: IPlugin<INotifier> = defineNotifier({
  id: "webhook",
  description: "Posts each change as JSON, with a line of text that chat tools show",
  permissions: { network: true },
  parameters: schema,

  create: ({ parameters }) => ({
    async notify(change: StateChange): Promise<void> {
      const { ok, status } = await post(change, parameters);
      if (ok) return;

      const isRedirect = status >= 300 && status < 400;
      const hint = isRedirect ? ", and redirects are not followed; give the final URL" : "";
      throw new Error(`the webhook answered with status ${status}${hint}`);
    },
  }),
});

async function post(change: StateChange, parameters: Parameters): Promise<Response> {
  const url = new URL(parameters.url);
  const headers = new Headers(parameters.headers);
  headers.set("content-type", "application/json");
  headers.set("idempotency-key", change.id);

  // fetch() refuses credentials in a URL.
  if (url.username || url.password) {
    const credentials = Buffer.from(percentDecode(`${url.username}:${url.password}`));
    headers.set("authorization", `Basic ${credentials.toString("base64")}`);
    url.username = "";
    url.password = "";
  }

  try {
    const response = await fetch(url, {
      method: "POST",
      headers,
      body: JSON.stringify({ version: PAYLOAD_VERSION, text: escapeChatMarkup(headline(change)), ...change }),
      redirect: "manual",
      signal: AbortSignal.timeout(Math.round(parameters.timeout * 1000)),
    });
    await response.body?.cancel();
    return response;
  } catch (error) {
    throw new Error(explain(error, parameters.timeout));
  }
}

/** A check may quote any server's text, which must not mention a channel or form a link in a chat. */
function escapeChatMarkup(text: string): string {
  return text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/@|\](?=\()/g, "$&\u200b");
}

/** Gives only the error's code, since its message may quote the URL. */
function explain(error: unknown, seconds: number): string {
  const { name, cause } = Object(error);
  if (name === "TimeoutError") return `the webhook did not answer within ${seconds} s`;
  if (cause?.message === "bad port")
    return "the webhook's port is reserved for another protocol; use another";

  return `the webhook could not be reached (${cause?.code ?? name}); check its URL and the network`;
}
