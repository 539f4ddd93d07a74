import { lookup, Resolver } from "node:dns/promises";
import { isIPv6, SocketAddress } from "node:net";
import { defineCheck, type ICheck, type IPlugin } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds, timeSince } from "../apply-thresholds.js";
import { hostField, portField, thresholdField, timeoutField } from "../fields.js";
import { formatAddress, networkFailure } from "../network.js";
import { timedCheck } from "../timed-check.js";

const TYPES = ["A", "AAAA", "CNAME", "MX", "NS", "PTR", "SRV", "TXT"] as const;

type RecordType = (typeof TYPES)[number];

const answerField = z.string().max(4096).meta({
  title: "Answer",
  description: "An address, a name, NAME:PORT for SRV, or the text of a TXT record",
});

/** Asks a name server, and never the hosts file. */
export const dns: IPlugin<ICheck> = defineCheck({
  id: "dns",
  description: "Checks that a name resolves, and to what",
  permissions: { network: true },
  parameters: z
    .object({
      name: hostField("Name", "The name to look up"),
      type: z.enum(TYPES).default("A").meta({ title: "Record type", description: "The records to ask for" }),
      server: hostField("Server", "The name server to ask, if not the system's").optional(),
      port: portField("The name server's port").default(53),
      expect: z
        .array(answerField)
        .max(100)
        .default([])
        .meta({ title: "Expected answers", description: "Each of these must be among the answers" }),
      warning: thresholdField("Warning", "response time", "ms"),
      critical: thresholdField("Critical", "response time", "ms"),
      timeout: timeoutField(),
    })
    .refine(({ server, port }) => server !== undefined || port === 53, {
      path: ["port"],
      message: 'it needs a "server"',
    }),

  create(context) {
    const { name, type, server, port, expect } = context.parameters;
    const subject = `${name} ${type}`;

    return timedCheck(context, subject, async (onEnd) => {
      const resolver = new Resolver({ timeout: 2000 });
      let start: number;
      let answers: string[];

      try {
        if (server) resolver.setServers([formatAddress((await lookup(server)).address, port)]);
      } catch (error) {
        return networkFailure(`the name server ${server}`, error);
      }

      try {
        start = performance.now();
        const pending = query(resolver, name, type);
        onEnd(() => resolver.cancel());
        answers = await pending;
      } catch (error) {
        return networkFailure(subject, error);
      }

      const time = timeSince(start, context.parameters);
      const metrics = [time, { name: "answers", value: answers.length, min: 0 }];
      const message = `${subject}: ${answers.join(", ") || "no answer"} in ${time.value} ms`;

      const found = answers.map((answer) => normalize(answer, type));
      const missing = expect.filter((answer) => !found.includes(normalize(answer, type)));
      if (answers.length > 0 && missing.length === 0) return applyThresholds(message, metrics);
      return { status: "critical", message: `${message} (expected ${missing.join(", ") || "one"})`, metrics };
    });
  },
});

async function query(resolver: Resolver, name: string, type: RecordType): Promise<string[]> {
  switch (type) {
    case "MX":
      return (await resolver.resolveMx(name)).map((record) => record.exchange);
    case "SRV":
      return (await resolver.resolveSrv(name)).map((record) => `${record.name}:${record.port}`);
    case "TXT":
      return (await resolver.resolveTxt(name)).map((pieces) => pieces.join(""));
    default:
      // The other types all give strings, which the overloads cannot say of a union.
      return (await resolver.resolve(name, type)) as string[];
  }
}

/** One spelling for what DNS takes as equal. */
function normalize(answer: string, type: RecordType): string {
  if (type === "TXT") return answer;
  if (isIPv6(answer)) return new SocketAddress({ address: answer, family: "ipv6" }).address;
  return answer.toLowerCase().replace(/\.$/, "");
}
