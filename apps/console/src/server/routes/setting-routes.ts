import { checkPoint, type ISettings, type Json, notifierPoint } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { Hono } from "hono";
import * as z from "zod/mini";
import { fields, readBody } from "../guards/read-input.js";
import { HttpError } from "../http-error.js";
import { hideSecrets, restoreSecrets } from "../secret-settings.js";

const SETTINGS = "/:kind/:id/settings";

const setting = fields({ value: z.custom<Json>((value) => value !== undefined, "must be given") });

/** The routes to each plugin's settings, under `/api/plugins`. */
export function settingRoutes(host: Host): Hono {
  function open({ kind, id }: { kind: string; id: string }): ISettings {
    if (kind !== "check" && kind !== "notifier")
      throw new HttpError("not-found", 'The kind of plugin must be "check" or "notifier".');

    return host.settings(kind === "check" ? checkPoint : notifierPoint, id);
  }

  async function show(settings: ISettings): Promise<Record<string, unknown>> {
    return { settings: hideSecrets(await settings.all()) };
  }

  return new Hono()
    .get(SETTINGS, async (c) => c.json(await show(open(c.req.param()))))
    .put(`${SETTINGS}/:key`, async (c) => {
      const settings = open(c.req.param());
      const key = c.req.param("key");
      const { value } = await readBody(c.req, setting);

      await settings.set(key, restoreSecrets(key, value, await settings.get(key)));
      return c.json(await show(settings));
    })
    .delete(`${SETTINGS}/:key`, async (c) => {
      const settings = open(c.req.param());
      await settings.delete(c.req.param("key"));
      return c.json(await show(settings));
    });
}
