import { CURVE_GROUPS, CURVE_OPTIONS } from "../app-shared/curve-entries.js";
import type { OptionTexts } from "../app-shared/option-text.js";
import { METHODS, type MethodName } from "../methods/index.js";
import { byId, coloured, make } from "./dom.js";
import { fieldOf, foldsOf, labelledField, setField, tickBox, tickedIn } from "./fields.js";
import { COMMON_METHODS, METHOD_GUIDE } from "./method-guide.js";
import { methodsIn, suits } from "./method-lists.js";
import type { OpenFile } from "./open-file.js";

const FIELD_NAMES = [...CURVE_OPTIONS.keys()].filter((name) => name !== "method");

function methodList(): HTMLElement[] {
  const entries = Object.entries(METHOD_GUIDE).map(([name, { colour, about }]) => {
    const label = coloured(tickBox(name, false), colour);
    label.firstElementChild?.setAttribute("aria-describedby", `about-${name}`);
    return make("div", { className: "method" }, label, make("small", { id: `about-${name}` }, about));
  });
  const rare = make("details", {}, make("summary", {}, "More methods"), ...entries.slice(COMMON_METHODS));
  return [...entries.slice(0, COMMON_METHODS), rare];
}

/** Ticks the methods that are drawn, and shows the fields that only some of them have. */
function showMethods({ method, measured }: OptionTexts): void {
  const asked = methodsIn(method);
  const suited = asked.filter((each): each is MethodName => each !== undefined && suits(each, measured));
  const byDefault = (measured ?? "instant") === "instant" ? "linear" : "constant";
  const methods: MethodName[] = suited.length > 0 || asked.length === 0 ? suited : [byDefault];
  for (const box of byId("methods").querySelectorAll("input")) {
    box.checked = methods.includes(box.value as MethodName);
    if (box.checked) box.closest("details")?.setAttribute("open", "");
  }
  const isNeeded = {
    slopes: methods.some((each) => METHODS[each].slopes),
    lambda: methods.includes("smoothing"),
  };
  for (const [name, needed] of Object.entries(isNeeded))
    fieldOf(name)?.closest("label")?.toggleAttribute("hidden", !needed);
}

/** A file's columns and curves. One set of fields shows the settings for all columns, or for the one that is chosen. */
export class CurveForm {
  private readonly scope = byId<HTMLSelectElement>("scope");
  private file: OpenFile | undefined;
  private listed = "";

  constructor(onChange: () => void) {
    const { Interpolating, ...folded } = CURVE_GROUPS;
    const inSight = Object.entries(Interpolating).filter(([name]) => name !== "method");
    byId("methods").append(...methodList());
    byId("curve-fields").append(...inSight.map((entry) => labelledField(...entry)), ...foldsOf(folded));
    byId("curves").addEventListener("change", ({ target }) => {
      const { name, value } = target as HTMLInputElement;
      if (target === this.scope) return this.showSettings();
      if (name) this.set(name, value || undefined);
      else if (byId("methods").contains(target as Node)) this.set("method", tickedIn("methods").join(","));
      else this.file?.tick(tickedIn("columns"));
      onChange();
    });
  }

  /** The column whose settings are shown. The first choice stands for all. */
  private get column(): string | undefined {
    return this.scope.selectedIndex > 0 ? this.scope.value : undefined;
  }

  private set(name: string, text: string | undefined): void {
    const { file, column } = this;
    if (!file) return;
    if (column === undefined) file.shared = { ...file.shared, [name]: text };
    else {
      // A column's empty field, or its last unticked method, goes back to the setting for all.
      const { [name]: _, ...others } = file.own.get(column) ?? {};
      file.own.set(column, text ? { ...others, [name]: text } : others);
    }
  }

  show(file: OpenFile): void {
    const { columns, ticked = [] } = file;
    const column = file === this.file ? this.column : undefined;
    this.file = file;
    // Boxes that stay keep the keyboard's focus.
    if (this.listed !== JSON.stringify(columns)) {
      this.listed = JSON.stringify(columns);
      byId("columns").replaceChildren();
      for (const name of columns) byId("columns").append(tickBox(name, false));
    }
    for (const box of byId("columns").querySelectorAll("input")) box.checked = ticked.includes(box.value);
    this.scope.replaceChildren(new Option("all columns"));
    for (const name of ticked) this.scope.append(new Option(name, name, false, name === column));
    this.showSettings();
  }

  private showSettings(): void {
    const { file, column } = this;
    if (!file) return;
    const texts = column === undefined ? file.shared : (file.own.get(column) ?? {});
    const inherited = column === undefined ? {} : file.shared;
    for (const name of FIELD_NAMES) {
      setField(name, texts[name]);
      const field = fieldOf(name);
      const fallback = inherited[name] && `${inherited[name]}, as for all`;
      if (field instanceof HTMLSelectElement) field.options[0].text = fallback ?? "default";
      else if (field) field.placeholder = fallback ?? CURVE_OPTIONS.get(name)?.hint ?? "";
      if (texts[name] !== undefined) field?.closest("details")?.setAttribute("open", "");
    }
    showMethods({ ...inherited, ...texts });
  }
}
