import type { ReactNode, SyntheticEvent } from "react";
import { announce } from "../api/live.js";
import { request } from "../api/request.js";
import type { Plugin } from "../api/responses.js";
import { useAction } from "../api/use-action.js";
import { useResource } from "../api/use-resource.js";
import { Notice } from "../ui/notice.js";
import { SettingRow } from "./setting-row.js";

/** The keys and values that a plugin keeps. */
export function SettingsEditor({ plugin }: { plugin: Plugin }): ReactNode {
  const path = `/plugins/${plugin.point.replace("partwise.", "")}/${encodeURIComponent(plugin.id)}/settings`;
  const { data, error } = useResource<{ settings: Record<string, unknown> }>(path, { topic: "plugins" });
  const action = useAction();

  async function change(method: string, key: string, body?: unknown): Promise<void> {
    await request(method, `${path}/${encodeURIComponent(key)}`, body);
    announce({ topic: "plugins" });
  }

  function add(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    const fields = new FormData(form);

    void action.perform(async () => {
      await change("PUT", String(fields.get("key")), { value: parse(String(fields.get("value"))) });
      form.reset();
    });
  }

  return (
    <div className="settings">
      <p className="help">Shared by every use of this plugin. A value is read as JSON, or else as text.</p>
      {Object.entries(data?.settings ?? {}).map(([key, value]) => (
        <SettingRow
          key={key}
          name={key}
          value={value}
          onSave={(text) => action.perform(() => change("PUT", key, { value: parse(text) }))}
          onRemove={() => action.perform(() => change("DELETE", key))}
        />
      ))}
      <form className="setting" onSubmit={add}>
        <input name="key" aria-label="New key" placeholder="Key" autoComplete="off" required />
        <input name="value" aria-label="New value" placeholder="Value" autoComplete="off" />
        <button type="submit">Add setting</button>
      </form>
      <Notice>{(action.error ?? error)?.message}</Notice>
    </div>
  );
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
