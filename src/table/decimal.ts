import { show } from "../errors.js";
import type { NumberColumn } from "./number-column.js";
import type { Decimal } from "./numbers.js";
import { badCell } from "./source.js";

/**
 * Gives a function that settles each column's decimal mark: by the option, else by the column's own cells, else by
 * the other columns, else by the custom that goes with the delimiter.
 */
export function decimalFinder(
  columns: readonly NumberColumn[],
  given: Decimal | undefined,
  delimiter: string,
  notes: string[],
): (column: NumberColumn) => Decimal {
  const proven = new Set(columns.filter((column) => !column.isText).map((column) => column.provenDecimal));
  const ofFile = proven.has(".") === proven.has(",") ? undefined : proven.has(".") ? "." : ",";
  return (column) => {
    const known = given ?? column.provenDecimal;
    const [point, comma] = [column.doubtful("."), column.doubtful(",")];
    const doubt = comma ?? point;
    if (known || !doubt) return known ?? ".";
    // Between commas, a decimal comma would have been quoted, and so would prove nothing about a bare 1.234.
    if (!comma && (ofFile === "." || delimiter === "," || (!ofFile && delimiter !== ";"))) return ".";
    const decimal = ofFile ?? (delimiter === ";" && !(point && comma) ? (comma ? "," : ".") : undefined);
    if (!decimal) {
      const remedy = 'pass decimal: "," if the comma is the decimal mark, or decimal: "." if it sets off thousands';
      throw badCell(doubt, column.name, `can be read in two ways; ${remedy}`);
    }
    if (!ofFile || column.doubtful(decimal === "." ? "," : ".")) {
      notes.push(
        `column ${show(column.name)} has numbers such as ${show(doubt.cell)}, which were read with ` +
          `${show(decimal)} as the decimal mark; if that is wrong, set option decimal`,
      );
    }
    return decimal;
  };
}
