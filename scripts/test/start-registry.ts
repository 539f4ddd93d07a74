import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { onTestFinished } from "vitest";

/** An npm tarball of files that all lie in one folder. */
export function tarballOf(files) {
  const entries = Object.entries(files).map(([name, data]) => ({
    name: name.replace(/^[^/]+/, "package"),
    data,
  }));
  return gzipSync(createTar(entries, { attrs: { mtime: 1000 } }));
}

/** A registry on loopback that wants `token`, and repeats what it was sent when it refuses. */
export async function startRegistry(token) {
  const documents = new Map();
  const tarballs = new Map();
  const registry = { tarballs, publish, onDownload: undefined };

  const server = createServer(({ url, headers }, response) => {
    const document = documents.get(url.slice(1));
    if (headers.authorization !== `Bearer ${token}`)
      response.writeHead(403).end(JSON.stringify({ error: `Bad ${headers.authorization}` }));
    else if (tarballs.has(url) && registry.onDownload) registry.onDownload(response);
    else if (tarballs.has(url)) response.end(tarballs.get(url));
    else response.writeHead(document ? 200 : 404).end(JSON.stringify(document ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;

  function publish(files, date = new Date()) {
    const manifest = JSON.parse(Object.entries(files).find(([name]) => name.endsWith("/package.json"))[1]);
    const { name, version } = manifest;
    const path = `/${name}/-/${name}-${version}.tgz`;
    tarballs.set(path, tarballOf(files));

    const integrity = `sha512-${createHash("sha512").update(tarballs.get(path)).digest("base64")}`;
    const dist = { tarball: `http://${host}${path}`, integrity };
    const versions = { ...documents.get(name)?.versions, [version]: { ...manifest, dist } };
    const time = { ...documents.get(name)?.time, [version]: date };
    documents.set(name, { name, versions, time, "dist-tags": { latest: version } });
  }

  const npmrc = `registry=http://${host}/\n//${host}/:_authToken=${token}\nfetch-retries=0\nnoproxy=127.0.0.1\n`;
  return Object.assign(registry, { host, npmrc });
}
