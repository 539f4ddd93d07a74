import type { Permissions } from "@partwise/contracts";
import { type ReactNode, useState } from "react";
import type { Plugin } from "../api/responses.js";
import { Notice } from "../ui/notice.js";
import { SettingsEditor } from "./settings-editor.js";

/** One plugin, with its settings behind a button. */
export function PluginRow({ plugin }: { plugin: Plugin }): ReactNode {
  const { id, description, version, isolation, state, shadowedBy, withheld, error } = plugin;
  const [isOpen, setOpen] = useState(false);
  const permissions = describePermissions(plugin.permissions);

  return (
    <li className="plugin">
      <div>
        <h3>{id}</h3>
        <p className="muted">{description}</p>
      </div>
      <div>
        <code>
          {plugin.package} {version}
        </code>
        <p className="muted small">
          {state} · isolation: {isolation}
        </p>
      </div>
      <div>
        {permissions.length === 0 && <span className="muted small">No permissions</span>}
        {permissions.map((phrase) => (
          <span key={phrase} className="tag">
            {phrase}
          </span>
        ))}
      </div>
      <button
        type="button"
        aria-label={`Settings of ${id}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        Settings
      </button>
      <Notice>{error}</Notice>
      {state === "disabled" && (
        <Notice>Disabled after repeated crashes. Update it, or restart the monitor.</Notice>
      )}
      {withheld.length > 0 && (
        <Notice tone="warning">Asked for, but not granted: {withheld.join(", ")}.</Notice>
      )}
      {shadowedBy && <Notice tone="pending">{shadowedBy} answers to this id instead.</Notice>}
      {isOpen && <SettingsEditor plugin={plugin} />}
    </li>
  );
}

function describePermissions(permissions: Permissions): string[] {
  const { read = [], write = [], env = [], network, childProcesses, nativeAddons } = permissions;

  return [
    ...(network ? ["network"] : []),
    ...(childProcesses ? ["child processes"] : []),
    ...(nativeAddons ? ["native addons"] : []),
    ...read.map((path) => `read ${path}`),
    ...write.map((path) => `write ${path}`),
    ...env.map((name) => `env ${name}`),
  ];
}
