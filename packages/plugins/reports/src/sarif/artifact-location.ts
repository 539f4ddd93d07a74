/** SARIF's way to name a file. */
interface ArtifactLocation {
  readonly uri: string;
  readonly uriBaseId?: string;
}

const DRIVE = /^[a-z]:[\\/]/i;
const SHARE = /^(\\\\|\/\/)[^\\/]/;

/** Turns the name of an input into a URI: relative to the scanned folder, unless the name is absolute. */
export function artifactLocation(name: string): ArtifactLocation {
  if (name === "-") return { uri: "stdin" };

  if (DRIVE.test(name)) return { uri: `file:///${name.slice(0, 2)}${encode(withSlashes(name.slice(2)))}` };
  if (SHARE.test(name)) return { uri: `file:${encode(withSlashes(name))}` };
  if (name.startsWith("/")) return { uri: `file://${encode(name)}` };

  // Only on Windows does a backslash separate folders. Elsewhere it is part of a name.
  const relative = process.platform === "win32" ? withSlashes(name) : name;

  return { uri: encode(relative.replace(/^(\.\/+)+/, "")), uriBaseId: "%SRCROOT%" };
}

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

function encode(path: string): string {
  return path.toWellFormed().split("/").map(encodeURIComponent).join("/");
}
