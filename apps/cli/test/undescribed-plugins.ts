/** A plain file with a check and a scanner whose validator, like valibot's, has no JSON Schema and quotes bad values. */
export const UNDESCRIBED = {
  "own.mjs": `
    const validate = (value) => String(value.token).startsWith("open")
      ? { value }
      : { issues: [{ message: "received " + value.token, path: ["token"] }] };
    const parameters = { "~standard": { version: 1, validate } };
    const check = ({ parameters }) => ({ execute: async () => ({ status: "ok", message: JSON.stringify(parameters) }) });
    const point = { id: "partwise.check", version: 1 };

    export default [
      { id: "login", point, parameters, secrets: ["token"], create: check },
      { id: "bare", point, parameters, create: check },
      { id: "leaky", point: { id: "partwise.scanner", version: 1 }, traits: { accepts: ["text/*"] }, parameters,
        secrets: ["token"],
        create: ({ parameters, log }) => ({ async *scan() { log.info(parameters.token); throw new Error(parameters.token); } }) },
    ];`,
};
