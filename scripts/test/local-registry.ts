import { once } from "node:events";
import { join } from "node:path";
import { runServer } from "verdaccio";

/** The scopes that lead to a local registry: ours, and one for an application that is not ours. */
export const LOCAL_SCOPES = ["@partwise", "@partwise-trial"];

/** Starts an empty Verdaccio on loopback. It has no uplink, and lets anyone publish. */
export async function localRegistry(folder) {
  const server = await runServer({
    configPath: join(folder, "verdaccio.yaml"),
    storage: join(folder, "storage"),
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "fatal" },
  });

  const requests = [];
  server.prependListener("request", ({ url }) => requests.push(url));
  await once(server.listen(0, "127.0.0.1"), "listening");

  const address = `//127.0.0.1:${server.address().port}/`;
  const scopes = LOCAL_SCOPES.map((scope) => `${scope}:registry=http:${address}\n`).join("");

  return {
    url: `http:${address}`,
    // npm refuses to publish with no token, even where none is checked.
    settings: `${scopes}${address}:_authToken=anonymous\n`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
