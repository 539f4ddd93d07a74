import * as z from "zod";
import { caField, thresholdField, timeoutField } from "../fields.js";

/** The parameters of the `http` check. */
export interface HttpParameters {
  readonly url: string;
  readonly method: string;
  readonly headers: readonly { readonly name: string; readonly value: string }[];
  readonly body?: string | undefined;
  readonly status: readonly number[];
  readonly contains?: string | undefined;
  readonly responseHeaders: readonly { readonly name: string; readonly contains: string }[];
  readonly redirects: number;
  readonly maxBytes: number;
  readonly ca?: string | undefined;
  readonly warning?: string | undefined;
  readonly critical?: string | undefined;
  readonly timeout: number;
}

const URL_RULE = "must be an http:// or https:// URL of at most 8192 characters";

const headerName = z
  .string()
  .max(256)
  .regex(/^[\w!#$%&'*+.^`|~-]+$/, "must be a header's name, with no colon or space")
  .meta({ title: "Name", description: "The header's name" });

const requestHeader = z.object({
  name: headerName,
  value: z
    .string()
    .max(16_384)
    .regex(/^[\t -~\xa0-\xff]*$/, "must be one line of Latin-1 text")
    .meta({ title: "Value", description: "The header's value, which is kept secret", writeOnly: true }),
});

const responseHeader = z.object({
  name: headerName,
  contains: z
    .string()
    .max(4096)
    .default("")
    .meta({ title: "Contains", description: "Text that its value must hold; empty for any value" }),
});

const fields = z.object({
  url: z
    .string()
    .trim()
    .refine((text) => text.includes("@") || isHttpUrl(text), URL_RULE)
    .meta({ title: "URL", description: "The address to request", format: "uri" }),
  method: z
    .enum(["GET", "HEAD", "POST", "PUT", "OPTIONS"])
    .default("GET")
    .meta({ title: "Method", description: "The request's method" }),
  headers: z.array(requestHeader).max(50).default([]).meta({
    title: "Request headers",
    description: "Headers to send, each a name and a value; a redirect to another origin drops them",
  }),
  body: z
    .string()
    .max(1_000_000)
    .optional()
    .meta({ title: "Request body", description: "Text to send, which is kept secret", writeOnly: true }),
  status: z
    .array(z.int().min(100).max(599).meta({ title: "Status", description: "An HTTP status code" }))
    .max(100)
    .default([])
    .meta({ title: "Expected statuses", description: "The good status codes; empty for any below 400" }),
  contains: z
    .string()
    .max(4096)
    .optional()
    .meta({ title: "Expected text", description: "Text that the response's body must hold" }),
  responseHeaders: z.array(responseHeader).max(50).default([]).meta({
    title: "Expected headers",
    description: "Headers that the response must have, each a name and the text that it contains",
  }),
  redirects: z.int().min(0).max(20).default(5).meta({
    title: "Redirects",
    description: "The most redirects to follow; with 0, the redirect itself is judged",
  }),
  maxBytes: z
    .int()
    .min(1)
    .max(64 * 2 ** 20)
    .default(2 ** 20)
    .meta({ title: "Body limit", description: "How much of the body to read", "x-unit": "B" }),
  ca: caField,
  warning: thresholdField("Warning", "response time", "ms"),
  critical: thresholdField("Critical", "response time", "ms"),
  timeout: timeoutField(),
});

/**
 * The schema of {@link HttpParameters}. A field's issue is shown with the field's value, so a bad URL, which may hold
 * credentials, is reported on the whole object.
 */
export const httpParameters: z.ZodType<HttpParameters> = fields.refine(
  ({ url }) => !url.includes("@") || isHttpUrl(url),
  `"url" ${URL_RULE}`,
);

function isHttpUrl(text: string): boolean {
  return text.length <= 8192 && /^https?:\/\//i.test(text) && URL.canParse(text);
}
