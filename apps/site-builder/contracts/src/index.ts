export * from "./escape-html.js";
export * from "./point.js";
