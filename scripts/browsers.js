// What the browser build and the viewer have in common.

/** Newer syntax is rewritten. Newer functions are not, so docs/browsers.md states the browsers that have them. */
export const BROWSER_SYNTAX = "es2020";

/** Imports that have another path in a browser. */
export const BROWSER_ALIASES = { "csv-parse/sync": "csv-parse/browser/esm/sync" };
