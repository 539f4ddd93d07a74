import { isIP } from "node:net";
import type { DetailedPeerCertificate, TLSSocket } from "node:tls";
import { type CheckResult, defineCheck, type ICheck, type IPlugin, type Metric } from "@partwise/contracts";
import * as z from "zod";
import { applyThresholds, round } from "../apply-thresholds.js";
import { caField, hostField, portField, thresholdField, timeoutField } from "../fields.js";
import { CONNECT_OPTIONS, formatAddress, networkFailure } from "../network.js";
import { timedCheck } from "../timed-check.js";

const DAY = 86_400_000;

const FAULTS: Readonly<Record<string, string>> = {
  CERT_HAS_EXPIRED: "has expired",
  CERT_NOT_YET_VALID: "is not valid yet",
  ERR_TLS_CERT_ALTNAME_INVALID: "is for another name",
  DEPTH_ZERO_SELF_SIGNED_CERT: "is self-signed (to trust it, set ca)",
  SELF_SIGNED_CERT_IN_CHAIN: "comes from an unknown authority (to trust it, set ca)",
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: "has an incomplete chain or an unknown authority",
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: "has an incomplete chain or an unknown authority",
};

/** Makes a TLS handshake, and checks the certificate. */
export const tls: IPlugin<ICheck> = defineCheck({
  id: "tls",
  description: "Checks a TLS certificate's expiry, chain and name",
  permissions: { network: true },
  parameters: z.object({
    host: hostField("Host", "The name or IP address to connect to"),
    port: portField("The TCP port that speaks TLS").default(443),
    serverName: hostField(
      "Server name",
      "The name that the certificate must have, if not the host",
    ).optional(),
    ca: caField,
    warning: thresholdField("Warning", "time to expiry", "days", "30:"),
    critical: thresholdField("Critical", "time to expiry", "days", "7:"),
    timeout: timeoutField(),
  }),

  async create(context) {
    const { checkServerIdentity, connect } = await import("node:tls");
    const { host, port, serverName = host, ca } = context.parameters;
    const address = formatAddress(host, port);

    return timedCheck(context, address, (onEnd) => {
      const socket = connect({
        ...CONNECT_OPTIONS,
        host,
        port,
        ca,
        // TLS has no way to ask for an IP address.
        servername: isIP(serverName) ? "" : serverName,
        checkServerIdentity: (_host, certificate) => checkServerIdentity(serverName, certificate),
        // Nothing is sent, and a bad certificate has to be read to be described.
        rejectUnauthorized: false,
      });
      onEnd(() => socket.destroy());

      return new Promise((resolve) => {
        socket.on("error", (error) => resolve(networkFailure(address, error)));
        socket.on("secureConnect", () => resolve(judgeCertificate(address, socket, context.parameters)));
      });
    });
  },
});

function judgeCertificate(
  address: string,
  socket: TLSSocket,
  { warning, critical }: Pick<Metric, "warning" | "critical">,
): CheckResult {
  const expiries = chainOf(socket.getPeerCertificate(true)).map(({ valid_to }) => Date.parse(valid_to));
  const expiry = Math.min(...expiries);
  if (!Number.isFinite(expiry)) return { status: "critical", message: `${address}: no readable certificate` };

  const days = (expiry - Date.now()) / DAY;
  const metrics = [{ name: "days", value: round(days), unit: "d", warning, critical }];
  const date = new Date(expiry).toISOString().slice(0, 10);

  if (!socket.authorized) {
    const code = String(socket.authorizationError);
    const fault = FAULTS[code] ?? `is not trusted (${code})`;
    return {
      status: "critical",
      message: `${address}: the certificate ${fault}; its end date is ${date}`,
      metrics,
    };
  }

  const subject = expiry === expiries[0] ? "the certificate" : "an issuer's certificate";
  return applyThresholds(`${address}: ${subject} expires on ${date}, in ${Math.floor(days)} days`, metrics);
}

/** The server's own certificate comes first. A root names itself as its issuer. */
function chainOf(leaf: DetailedPeerCertificate): DetailedPeerCertificate[] {
  const chain = new Set<DetailedPeerCertificate>();
  for (let link = leaf; link && !chain.has(link); link = link.issuerCertificate) chain.add(link);
  return [...chain];
}
