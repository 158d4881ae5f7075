import { decode, Parser } from "saxen";
import { MAX_LINE_LENGTH } from "../../source.js";

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefixes, which differ from writer to writer. Attributes come undecoded. */
interface XmlListener {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const DEEPEST_ELEMENT = 100;
/** Excel allows 65,490 styles. */
const MOST_ELEMENTS = 500_000;

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Reads XML as it is unpacked, so that the whole of it is never held. */
export function readXml(chunks: Iterable<Uint8Array>, listener: XmlListener): void {
  let [sinceTag, depth] = [0, 0];
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      if (++depth > DEEPEST_ELEMENT) throw new Error("its elements do not end");
      listener.open?.(localName(name), attributes);
    })
    .on("closeTag", (name) => {
      depth--;
      listener.close?.(localName(name));
    })
    .on("text", (text) => listener.text?.(decode(text)))
    .on("cdata", (text) => listener.text?.(text));
  const decoder = new TextDecoder();
  for (const chunk of chunks) {
    // saxen scans an unfinished text again with each chunk, so a long one would take quadratic time.
    if (sinceTag > MAX_LINE_LENGTH) throw new Error("a text in it does not end");
    parser.write(decoder.decode(chunk, { stream: true }));
    sinceTag = chunk.includes(0x3c /* < */) ? 0 : sinceTag + chunk.length;
  }
  parser.end();
}

interface XmlElement {
  name: string;
  parent: string | undefined;
  attributes: Attributes;
}

/** The elements with these names, and their attributes decoded. */
export function elementsOf(chunks: Iterable<Uint8Array>, names: readonly string[]): XmlElement[] {
  const elements: XmlElement[] = [];
  const path: string[] = [];
  readXml(chunks, {
    open(name, raw) {
      if (names.includes(name)) {
        const entries = Object.entries(raw()).map(([key, value = ""]) => [localName(key), decode(value)]);
        elements.push({ name, parent: path.at(-1), attributes: Object.fromEntries(entries) });
        if (elements.length > MOST_ELEMENTS) throw new Error("it has more sheets or styles than a workbook can");
      }
      path.push(name);
    },
    close: () => path.pop(),
  });
  return elements;
}
