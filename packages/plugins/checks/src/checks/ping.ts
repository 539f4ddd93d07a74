import { type CheckResult, defineCheck, type ICheck, type IPlugin, type Metric } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds, round } from "../apply-thresholds.js";
import { hostField, thresholdField, timeoutField } from "../fields.js";
import { type PingSummary, parseUnixPing, parseWindowsPing } from "../ping/parse-ping.js";
import { INTERVAL, pingCommand } from "../ping/ping-command.js";
import { type Finished, INHERITED_ENV, runProgram } from "../run-program.js";
import { timedCheck } from "../timed-check.js";

/** The messages by which ping says that the host failed, and not ping itself. */
const HOST_FAULT = /unknown host|not known|bad address|resol(?:ve|ution)|no address|unreachable|no route/i;

const parameters = z
  .object({
    host: hostField("Host", "The name or IP address to ping"),
    packets: z.int().min(1).max(100).default(3).meta({ title: "Packets", description: "How many to send" }),
    warning: thresholdField("Warning", "average round trip", "ms", "200"),
    critical: thresholdField("Critical", "average round trip", "ms", "1000"),
    warningLoss: thresholdField("Warning", "packet loss", "%", "20"),
    criticalLoss: thresholdField("Critical", "packet loss", "%", "60"),
    timeout: timeoutField(25),
  })
  .refine(({ packets, timeout }) => packets > 100 || (packets - 1) * INTERVAL < timeout, {
    path: ["timeout"],
    message: `must allow ${INTERVAL} s between packets`,
  });

/** Runs the system's ping, which has the privilege to send ICMP. */
export const ping: IPlugin<ICheck> = defineCheck({
  id: "ping",
  description: "Checks a host's round-trip time and packet loss",
  permissions: { network: true, childProcesses: true, env: INHERITED_ENV },
  parameters,

  create(context) {
    const { host, packets } = context.parameters;
    const [program, args] = pingCommand(context.parameters, process.platform);

    return timedCheck(context, host, (onEnd) =>
      runProgram(program, args, onEnd).then((finished) => {
        const summary =
          process.platform === "win32"
            ? parseWindowsPing(finished.stdout, packets)
            : parseUnixPing(finished.stdout);
        return summary ? judgeSummary(summary, context.parameters) : explainFailure(host, finished);
      }, explainAbsence),
    );
  },
});

function judgeSummary(
  { sent, received, average }: PingSummary,
  given: z.output<typeof parameters>,
): CheckResult {
  const loss: Metric = {
    name: "loss",
    value: round((100 * Math.max(0, sent - received)) / sent),
    unit: "%",
    warning: given.warningLoss,
    critical: given.criticalLoss,
    min: 0,
    max: 100,
  };
  if (average === undefined)
    return { status: "critical", message: `${given.host}: no reply, ${loss.value}% loss`, metrics: [loss] };

  const { warning, critical } = given;
  const time: Metric = { name: "time", value: round(average), unit: "ms", warning, critical, min: 0 };
  return applyThresholds(`${given.host}: ${time.value} ms on average, ${loss.value}% loss`, [time, loss]);
}

function explainFailure(host: string, { stdout, stderr, code, signal }: Finished): CheckResult {
  const reason = (stderr || stdout).trim().split("\n")[0] || `ping ended with ${signal ?? code}`;
  if (HOST_FAULT.test(reason)) return { status: "critical", message: `${host}: ${reason}` };
  return {
    status: "unknown",
    message: `${host}: ${reason}. See that this user can run ping, or use the tcp check.`,
  };
}

function explainAbsence({ code }: NodeJS.ErrnoException): CheckResult {
  return {
    status: "unknown",
    message: `The ping program could not be started (${code}). Install it (iputils-ping on Debian) and put it on the PATH, or use the tcp check.`,
  };
}
