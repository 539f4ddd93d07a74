/** Each mark that API Extractor leaves in a report, and what to say of the name that it captures. */
const RULES = [
  [
    /^\/\/ @public.*\(undocumented\)\nexport (?:abstract )?\w+ (\w+)/gm,
    (name) => `${name} has no TSDoc comment. Write one.`,
  ],
  [
    /^ +\/\/ \(undocumented\)\n +(?:(?:readonly|static|get) )*([^\s:(<?]+)/gm,
    (name) => `The member ${name} has no TSDoc comment. Write one.`,
  ],
  [
    /\(ae-forgotten-export\) The symbol "(\w+)"/g,
    (name) => `${name} is in a public signature, but is not exported. Export it, or write it out there.`,
  ],
];

/** What should stop an API report from being accepted. */
export function reportProblems(report) {
  return RULES.flatMap(([mark, describe]) => [...report.matchAll(mark)].map(([, name]) => describe(name)));
}
