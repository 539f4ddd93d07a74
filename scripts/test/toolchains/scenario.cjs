// What each toolchain must be able to do. It imports nothing, so that each entry can do that in its own way.

const point = { id: "acme.tool", version: 1 };
const session = { id: "acme.session", version: 1 };

const failureOf = (promise) => promise.then(String, ({ code, reason }) => `${code}: ${reason}`);
const codeOf = async (promise) => (await failureOf(promise)).split(":")[0];

async function useAt(isolation, { AsyncLocalStorage, createHost, definePlugin }, cwd) {
  const tenant = new AsyncLocalStorage();
  const current = definePlugin({
    id: "current",
    point: session,
    create: () => ({ user: async () => tenant.getStore() ?? "nobody" }),
  });
  const host = await createHost({
    cwd,
    isolation,
    plugins: [{ dependenciesOf: "." }, "./shout.mjs", current],
    perPlugin: { first: { grants: { read: ["data/open"], env: ["GRANTED"] } } },
  });

  try {
    const first = await host.get(point, "first");
    const items = [];
    for await (const item of first.count(2)) items.push(item);
    const { date, bytes } = await first.echo({ date: new Date(5), bytes: Buffer.from("ab") });

    return {
      problems: host.problems().map(String),
      values: [date.getTime(), String(bytes), items],
      piped: await (await host.hooks(point)).pipe("transform", "a"),
      users: await Promise.all(["alice", "bob"].map((name) => tenant.run(name, () => first.user()))),
      ...(isolation !== "inline" && (await probeIsolation(host, first))),
    };
  } finally {
    await host.dispose();
  }
}

async function probeIsolation(host, first) {
  const second = await host.get(point, "second");
  const third = await host.get(point, "third");

  const hurried = await host.create(point, "first", { timeout: 500, ownProcess: true });
  const [innocent] = await Promise.all([failureOf(second.wait()), failureOf(third.crash())]);

  return {
    granted: await first.read("data/open/a.txt"),
    denied: [
      await codeOf(first.read("data/closed.txt")),
      await codeOf(first.write("data/open/b.txt")),
      await codeOf(first.start()),
    ],
    variables: await first.variables(["GRANTED", "WITHHELD"]),
    failures: [await codeOf(first.crash()), await codeOf(hurried.service.spin()), await first.echo("again")],
    namesTheGuilty: innocent.includes('"third"') && !innocent.includes('"second"'),
  };
}

exports.scenario = async (sdk, cwd, levels = ["inline", "process"]) => {
  Object.assign(process.env, { GRANTED: "yes", WITHHELD: "no" });

  const results = {};
  for (const level of levels) results[level] = await useAt(level, sdk, cwd);
  return results;
};
