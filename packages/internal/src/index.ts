export { foldKey } from "./fold-key.js";
export { isInside } from "./is-inside.js";
export { PEEK_UTF8 } from "./peek-utf8.js";
export { isProcessFailure } from "./process-failure.js";
export { parseSelector } from "./selector.js";
export { messageOf, propertyOf } from "./unknown-values.js";
