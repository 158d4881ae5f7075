// In a plot, the option `method` is a list of methods to overlay.
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import { oneOf } from "../options.js";
import type { Choices } from "./choices.js";
import { listIn, type OptionTexts } from "./option-text.js";

/** The methods in a list. Where there is no list, the one entry stands for the default. */
export function methodsIn(text: string | undefined): (MethodName | undefined)[] {
  if (text === undefined) return [undefined];
  return text === "" ? [] : listIn(text).map((name) => oneOf("method", name, METHOD_NAMES));
}

/** Slopes and smoothness go only to the methods that take them. */
function fitting(typed: OptionTexts, method: MethodName | undefined): OptionTexts {
  const slopes = method && METHODS[method].slopes && typed.slopes;
  return { ...typed, slopes, lambda: method === "smoothing" ? typed.lambda : undefined };
}

/** The choices with one method in place of each list: `wanted` where the list has it, and else the list's first. */
export function withMethod({ shared, own }: Choices, wanted: MethodName | undefined): Choices {
  const pick = ({ method }: OptionTexts): MethodName | undefined =>
    methodsIn(method).includes(wanted) ? wanted : methodsIn(method)[0];
  const single = (typed: OptionTexts): OptionTexts =>
    fitting({ ...typed, method: pick(typed) }, pick(typed) ?? pick(shared));
  return { shared: single(shared), own: new Map(Array.from(own, ([name, typed]) => [name, single(typed)])) };
}

/** The choices for each method that some column is drawn with. */
export function overlaysOf(choices: Choices): Choices[] {
  const methods = [choices.shared, ...choices.own.values()].flatMap(({ method }) => methodsIn(method));
  return [...new Set(methods)].map((method) => withMethod(choices, method));
}
