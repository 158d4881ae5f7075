// In a plot, the option `method` is a list of methods to overlay.
import type { Choices } from "../app-shared/choices.js";
import { listIn, type OptionTexts } from "../app-shared/option-text.js";
import { overridden } from "../fitting/settings.js";
import { METHOD_NAMES, METHODS, type MethodName } from "../methods/index.js";
import { oneOf } from "../options.js";
import type { Measured } from "../series/meaning.js";

/** The methods in a list. Where there is no list, the one entry stands for the default. */
export function methodsIn(text: string | undefined): (MethodName | undefined)[] {
  if (text === undefined) return [undefined];
  return text === "" ? [] : listIn(text).map((name) => oneOf("method", name, METHOD_NAMES));
}

/** Whether the engine lets a method stand beside what the values are said to be. */
export function suits(method: MethodName | undefined, measured: string | undefined): boolean {
  return overridden({ method }, { measured: measured as Measured }).method === method;
}

/** The choices without the methods that do not suit the values. A list that loses all leaves the default. */
export function withSuitedMethods({ shared, own }: Choices): Choices {
  const suited = (texts: OptionTexts): OptionTexts => {
    const methods = methodsIn(texts.method).filter((method) => suits(method, texts.measured ?? shared.measured));
    return texts.method ? { ...texts, method: methods.join(",") || undefined } : texts;
  };
  return { shared: suited(shared), own: new Map(Array.from(own, ([name, texts]) => [name, suited(texts)])) };
}

/** Slopes and smoothness go only to the methods that take them. */
function fitting(texts: OptionTexts, method: MethodName | undefined): OptionTexts {
  const slopes = method && METHODS[method].slopes && texts.slopes;
  return { ...texts, slopes, lambda: method === "smoothing" ? texts.lambda : undefined };
}

/** The choices with one method in place of each list: `wanted` where the list has it, and else the list's first. */
export function withMethod({ shared, own }: Choices, wanted: MethodName | undefined): Choices {
  const pick = ({ method }: OptionTexts): MethodName | undefined =>
    methodsIn(method).includes(wanted) ? wanted : methodsIn(method)[0];
  const single = (texts: OptionTexts): OptionTexts =>
    fitting({ ...texts, method: pick(texts) }, pick(texts) ?? pick(shared));
  return { shared: single(shared), own: new Map(Array.from(own, ([name, texts]) => [name, single(texts)])) };
}

/** The choices for each method that some column is drawn with. */
export function choicesByMethod(choices: Choices): Choices[] {
  const methods = [choices.shared, ...choices.own.values()].flatMap(({ method }) => methodsIn(method));
  return [...new Set(methods)].map((method) => withMethod(choices, method));
}
