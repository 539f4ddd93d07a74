/** What `scripts/compile-prefilter.js` makes of `assembly/`. */
declare const binary: Uint8Array;
export default binary;
