import { context, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { expect, onTestFinished, test } from "vitest";
import { hostWith, pluginOf, point, writePlugin } from "./plugin-folders.js";

const db = { id: "test.db", version: 1 };

test("each request's OpenTelemetry trace goes through an isolated plugin and back into the application", async () => {
  const exporter = new InMemorySpanExporter();
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
  onTestFinished(() => {
    trace.disable();
    context.disable();
  });

  const inSpan = (name, work) =>
    trace.getTracer("test").startActiveSpan(name, (span) => work().finally(() => span.end()));
  const create =
    "({ services }) => ({ async run(ms) { await new Promise((resolve) => setTimeout(resolve, ms)); return services.db.query(); } })";
  const host = await hostWith(
    [
      writePlugin({ create, requires: { db } }),
      pluginOf("db", () => ({ query: async () => 1 }), { point: db }),
    ],
    { around: ({ plugin, method }, next) => inSpan(`${plugin}.${method}`, next) },
  );
  const request = (name, ms) => inSpan(name, async () => (await host.get(point, "subject")).run(ms));

  await Promise.all([request("alice", 40), request("bob", 0)]);

  const spans = exporter.getFinishedSpans();
  const pathOf = (span) => {
    const parent = spans.find((other) => other.spanContext().spanId === span.parentSpanContext?.spanId);
    return parent ? `${pathOf(parent)} > ${span.name}` : span.name;
  };
  expect(
    spans
      .filter(({ name }) => name === "db.query")
      .map(pathOf)
      .toSorted(),
  ).toEqual(["alice > subject.run > db.query", "bob > subject.run > db.query"]);
});
