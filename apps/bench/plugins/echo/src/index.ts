import { defineExtensionPoint, definePlugin } from "@partwise/contracts";

interface IEcho {
  echo(value: unknown): Promise<unknown>;
  count(limit: number): Promise<number>;
}

export default definePlugin({
  id: "echo-0",
  description: "Gives back what it is given",
  point: defineExtensionPoint<IEcho>({ id: "bench.echo", version: 1 }),
  create: () => ({
    echo: async (value) => value,
    async count(limit) {
      let count = 0;
      while (count < limit) count = await (count + 1);
      return count;
    },
  }),
});
