import type { Choices } from "../app-shared/choices.js";
import { CURVE_GROUPS, CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { methodsIn } from "../app-shared/overlays.js";
import { overridden } from "../engine/settings.js";
import { METHODS, type MethodName } from "../methods/index.js";
import type { Measured } from "../series/meaning.js";
import { byId, coloured, make } from "./dom.js";
import { fieldOf, foldsOf, labelledField, setField, tickBox, tickedIn } from "./fields.js";
import { COMMON_METHODS, METHOD_GUIDE } from "./method-guide.js";

const FIELD_NAMES = [...CURVE_OPTIONS.keys()].filter((name) => name !== "method");

/** Whether the engine lets a method stand beside what the values are said to be. */
function suits(method: MethodName | undefined, measured: string | undefined): boolean {
  return overridden({ method }, { measured: measured as Measured }).method === method;
}

function methodList(): HTMLElement[] {
  const entries = Object.entries(METHOD_GUIDE).map(([name, { colour, about }]) => {
    const label = coloured(tickBox(name, false), colour);
    label.firstElementChild?.setAttribute("aria-describedby", `about-${name}`);
    return make("div", { className: "method" }, label, make("small", { id: `about-${name}` }, about));
  });
  const rare = make("details", {}, make("summary", {}, "More methods"), ...entries.slice(COMMON_METHODS));
  return [...entries.slice(0, COMMON_METHODS), rare];
}

/** The settings of the curves. One set of fields shows those for all columns, or those of the column that is chosen. */
export class CurveForm implements Choices {
  shared: OptionTexts;
  readonly own: Map<string, OptionTexts>;
  private readonly scope = byId<HTMLSelectElement>("scope");

  constructor(shared: OptionTexts, own: Iterable<[string, OptionTexts]>, onChange: () => void) {
    this.shared = Object.fromEntries(Object.entries(shared).filter(([name]) => CURVE_OPTIONS.has(name)));
    this.own = new Map(own);
    const { Interpolating, ...folded } = CURVE_GROUPS;
    const inSight = Object.entries(Interpolating).filter(([name]) => name !== "method");
    byId("methods").append(...methodList());
    byId("curve-fields").append(...inSight.map((entry) => labelledField(...entry)), ...foldsOf(folded));
    byId("curves").addEventListener("change", ({ target }) => {
      const { name, value } = target as HTMLInputElement;
      if (name) this.set(name, value || undefined);
      else if (byId("methods").contains(target as Node)) this.set("method", tickedIn("methods").join(","));
      if (name === "measured") this.dropUnsuitedMethods();
      this.show();
      if (target !== this.scope) onChange();
    });
    this.show();
  }

  /** The column whose settings are shown. The first choice stands for all. */
  private get column(): string | undefined {
    return this.scope.selectedIndex > 0 ? this.scope.value : undefined;
  }

  /** The settings that are shown. */
  private get typed(): OptionTexts {
    const { column } = this;
    return column === undefined ? this.shared : (this.own.get(column) ?? {});
  }

  private dropUnsuitedMethods(): void {
    const { method, measured } = this.typed;
    this.set(
      "method",
      methodsIn(method)
        .filter((each) => suits(each, measured))
        .join(",") || undefined,
    );
  }

  private set(name: string, text: string | undefined): void {
    const { column } = this;
    if (column === undefined) this.shared = { ...this.shared, [name]: text };
    // With no method ticked, a column goes back to those of all.
    else this.own.set(column, { ...this.own.get(column), [name]: text || undefined });
  }

  /** The settings of a column that is gone could be neither seen nor mended. */
  forgetAllBut(columns: readonly string[]): void {
    for (const name of this.own.keys()) if (!columns.includes(name)) this.own.delete(name);
  }

  /** Offers these columns for settings of their own. */
  offer(columns: readonly string[]): void {
    const { column } = this;
    this.scope.replaceChildren(new Option("all columns"));
    for (const name of columns) this.scope.append(new Option(name, name, false, name === column));
    this.show();
  }

  private show(): void {
    const { typed } = this;
    const inherited = this.column === undefined ? {} : this.shared;
    for (const name of FIELD_NAMES) {
      setField(name, typed[name]);
      const field = fieldOf(name);
      const fallback = inherited[name] && `${inherited[name]}, as for all`;
      if (field instanceof HTMLSelectElement) field.options[0].text = fallback ?? "default";
      else if (field) field.placeholder = fallback ?? CURVE_OPTIONS.get(name)?.hint ?? "";
      if (typed[name] !== undefined) field?.closest("details")?.setAttribute("open", "");
    }
    const byDefault = (typed.measured ?? inherited.measured ?? "instant") === "instant" ? "linear" : "constant";
    const methods = methodsIn(typed.method ?? inherited.method);
    this.showMethods(
      methods.map((method) => (method && (typed.method || suits(method, typed.measured)) ? method : byDefault)),
    );
  }

  private showMethods(methods: readonly MethodName[]): void {
    for (const box of byId("methods").querySelectorAll("input")) {
      box.checked = methods.includes(box.value as MethodName);
      if (box.checked) box.closest("details")?.setAttribute("open", "");
    }
    const isNeeded = {
      slopes: methods.some((method) => METHODS[method].slopes),
      lambda: methods.includes("smoothing"),
    };
    for (const [name, needed] of Object.entries(isNeeded))
      fieldOf(name)?.closest("label")?.toggleAttribute("hidden", !needed);
  }
}
