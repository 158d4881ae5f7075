// An xlsx workbook is a zip archive of XML parts, which name each other through relationships (ECMA-376, part 2).
import type { Phrase } from "../../../message.js";
import { checkSize } from "../../source.js";
import { chunksOfEntry } from "../archives/zip.js";
import { directoryOf } from "../archives/zip-directory.js";
import type { Bytes } from "../bytes.js";
import type { Workbook, Worksheet } from "../format.js";
import { type DateSystem, stylesOf } from "./cell-styles.js";
import { type Shared, sharedStringsOf, sheetOf, XLSX_CONTENT } from "./worksheet.js";
import { type Attributes, elementsOf } from "./xml.js";

interface Relationship {
  id?: string;
  type?: string;
  path: string;
}

/** The parts of a workbook. Those that are read must fit the limit together. */
class Parts {
  private readonly records;
  private size = 0;

  constructor(private readonly bytes: Bytes) {
    this.records = new Map(directoryOf(bytes).map((record) => [record.name.toLowerCase(), record]));
  }

  chunksOf(path = "a part"): Iterable<Uint8Array> {
    const record = this.records.get(path.toLowerCase());
    if (!record) throw new Error(`${path} is missing`);
    this.size += record.size;
    checkSize(this.size, XLSX_CONTENT);
    return chunksOfEntry(this.bytes, record);
  }

  /** What a part refers to. The path "" is the archive itself. */
  relationshipsOf(path: string): Relationship[] {
    const elements = elementsOf(this.chunksOf(path.replace(/[^/]*$/, "_rels/$&.rels")), ["Relationship"]);
    return elements.map(({ attributes: { Id, Type, Target = "" } }) => ({
      id: Id,
      type: Type?.split("/").at(-1),
      path: decodeURI(new URL(Target, `file:///${path}`).pathname.slice(1)),
    }));
  }
}

function dateSystemOf({ date1904, dateCompatibility, appName }: Attributes): DateSystem {
  if (date1904 === "1" || date1904 === "true") return 1904;
  // LibreOffice, which calls itself Calc, counts as the strict standard does.
  return appName === "Calc" || dateCompatibility === "0" || dateCompatibility === "false" ? 1899 : 1900;
}

export function open(bytes: Bytes): Workbook {
  const parts = new Parts(bytes);
  const path = parts.relationshipsOf("").find(({ type }) => type === "officeDocument")?.path;
  const elements = elementsOf(parts.chunksOf(path), ["fileVersion", "workbookPr", "sheet"]);
  const related = parts.relationshipsOf(path ?? "");

  function listOf<Item>(type: string, read: (chunks: Iterable<Uint8Array>) => Item[]): Item[] {
    const part = related.find((each) => each.type === type);
    return part ? read(parts.chunksOf(part.path)) : [];
  }
  let shared: Shared | undefined;

  const sheets = elements
    .filter(({ parent }) => parent === "sheets")
    .map(({ attributes: { name = "", id, state = "visible" } }, i): Worksheet => {
      const part = related.find((each) => each.id === id);
      const isHidden = state !== "visible";
      const isChart = part?.type === "chartsheet";
      const read = (keyNames: readonly string[], notes: Phrase[]) => {
        shared ??= {
          strings: listOf("sharedStrings", sharedStringsOf),
          styles: listOf("styles", stylesOf),
          system: dateSystemOf(
            Object.assign({}, ...elements.filter(({ name }) => name !== "sheet").map(({ attributes }) => attributes)),
          ),
        };
        return sheetOf(parts.chunksOf(part?.path), shared, keyNames, notes);
      };
      return {
        name,
        about: `sheet ${i + 1}${isChart ? ", a chart" : ""}${isHidden ? ", hidden" : ""}`,
        isHidden,
        read,
      };
    });
  if (sheets.length === 0) throw new Error("it has no sheets");
  return { sheets };
}
