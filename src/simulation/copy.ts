// R copies values and JavaScript does not. `structuredClone` would refuse functions and drop classes.

type Fields = Record<string, unknown>;

const privateByPrototype = /* @__PURE__ */ new WeakMap<object, boolean>();

/** A copy would lack a class's `#private` fields, and only its source tells whether it has any. */
function hasPrivateFields(prototype: object | null): boolean {
  if (prototype === null) return false;
  let known = privateByPrototype.get(prototype);
  if (known === undefined) {
    known = /\bthis\.#/.test(String(prototype.constructor)) || hasPrivateFields(Object.getPrototypeOf(prototype));
    privateByPrototype.set(prototype, known);
  }
  return known;
}

/** A spread gives its copies a layout that V8 may change between runs, and then `main` is optimised all over again. */
function copyRecord<Value extends object>(record: Value): Value {
  return Object.hasOwn(record, "__proto__") ? { ...record } : Object.assign({}, record);
}

/** A copy one level deep, or the object itself where its contents are out of reach. */
function shallowCopy(value: object): object {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return copyRecord(value);
  if (Array.isArray(value)) return value.slice();
  // Not the array's own `slice`, which for a Buffer shares the memory.
  if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value);
  if (hasPrivateFields(prototype)) return value;
  if (Object.prototype.toString.call(value) === "[object Object]")
    return Object.setPrototypeOf({ ...value }, prototype);
  if (value instanceof Map) return Object.setPrototypeOf(Object.assign(new Map(value), value), prototype);
  if (value instanceof Set) return Object.setPrototypeOf(Object.assign(new Set(value), value), prototype);
  if (value instanceof Date || value instanceof ArrayBuffer || value instanceof DataView) return structuredClone(value);
  return value;
}

/** Arrays of objects leave before the loop. Once it has seen both kinds, V8 boxes each number, at five times the cost. */
function holdsOnlyNumbers(list: unknown[]): boolean {
  if (typeof list[0] !== "number") return false;
  for (let i = 1; i < list.length; i++) if (typeof list[i] !== "number") return false;
  return true;
}

function isFlat(record: Fields): boolean {
  for (const name in record) if (typeof record[name] === "object") return false;
  return true;
}

function replaceParts(whole: object, replace: (part: unknown) => unknown): void {
  if (Array.isArray(whole)) {
    if (holdsOnlyNumbers(whole)) return;
    for (let i = 0; i < whole.length; i++) if (typeof whole[i] === "object") whole[i] = replace(whole[i]);
    return;
  }
  if (whole instanceof Map) {
    const entries = [...whole];
    whole.clear();
    for (const [key, part] of entries) whole.set(replace(key), replace(part));
  } else if (whole instanceof Set) {
    const parts = [...whole];
    whole.clear();
    for (const part of parts) whole.add(replace(part));
  }
  const fields = whole as Fields;
  for (const name of Object.keys(fields)) if (typeof fields[name] === "object") fields[name] = replace(fields[name]);
}

/** A deep copy that keeps classes, cycles and shared parts. Functions, and objects that hide their contents, are shared. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  // An observer gets a copy at every step, and most states are flat.
  if (Object.getPrototypeOf(value) === Object.prototype && isFlat(value as Fields)) return copyRecord(value);
  if (Object.getPrototypeOf(value) === Array.prototype && holdsOnlyNumbers(value as unknown[]))
    return shallowCopy(value) as Value;
  const copies = new Map<object, object>();
  // A list in place of recursion, as a chain of linked individuals can be longer than the call stack.
  const unfinished: object[] = [];
  const copyOf = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    let made = copies.get(part);
    if (made === undefined) {
      made = shallowCopy(part);
      copies.set(part, made);
      if (made !== part && !ArrayBuffer.isView(made)) unfinished.push(made);
    }
    return made;
  };
  const result = copyOf(value);
  for (let next = unfinished.pop(); next; next = unfinished.pop()) replaceParts(next, copyOf);
  return result as Value;
}
