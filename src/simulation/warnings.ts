import type { Phrase } from "../message.js";
import { readFunction } from "./check.js";
import type { AnyModel } from "./model.js";

/** Tells the user of what is legal but probably a mistake. */
export type Warn = (message: Phrase) => void;

const toldToConsole = /* @__PURE__ */ new Set<string>();

/** A model's `onWarning` gets each message once in a run. The console gets it once in a process. */
export function warnerOf({ onWarning }: AnyModel): Warn {
  const isOwn = onWarning !== undefined;
  const tell = isOwn ? readFunction("onWarning", onWarning, "a function that takes a message") : console.warn;
  const told = isOwn ? new Set<string>() : toldToConsole;
  return (message) => {
    const text = String(message);
    if (told.has(text)) return;
    told.add(text);
    tell(text);
  };
}
