import { connect } from "node:net";
import { defineCheck, type ICheck, type IPlugin } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds, timeSince } from "../apply-thresholds.js";
import { hostField, portField, thresholdField, timeoutField } from "../fields.js";
import { CONNECT_OPTIONS, formatAddress, networkFailure } from "../network.js";
import { timedCheck } from "../timed-check.js";

/** Opens a connection, and closes it at once. */
export const tcp: IPlugin<ICheck> = defineCheck({
  id: "tcp",
  description: "Checks that a TCP port accepts connections",
  permissions: { network: true },
  parameters: z.object({
    host: hostField("Host", "The name or IP address to connect to"),
    port: portField("The TCP port to connect to"),
    warning: thresholdField("Warning", "time to connect", "ms"),
    critical: thresholdField("Critical", "time to connect", "ms"),
    timeout: timeoutField(),
  }),

  create(context) {
    const { host, port } = context.parameters;
    const address = formatAddress(host, port);

    return timedCheck(context, address, (onEnd) => {
      const start = performance.now();
      const socket = connect({ host, port, ...CONNECT_OPTIONS });
      onEnd(() => socket.destroy());

      return new Promise((resolve) => {
        socket.on("error", (error) => resolve(networkFailure(address, error)));
        socket.on("connect", () => {
          const time = timeSince(start, context.parameters);
          resolve(applyThresholds(`${address}: connected in ${time.value} ms`, [time]));
        });
      });
    });
  },
});
