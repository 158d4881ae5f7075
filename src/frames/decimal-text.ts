/** `Number` alone would take "" for 0 and "0x10" for 16. */
const DECIMAL_NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

/** A text's number, or NaN. */
export function numberIn(text: string): number {
  const plain = text.trim().replace("−", "-");
  const value = DECIMAL_NUMBER.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
