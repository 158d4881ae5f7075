import { show } from "../../errors.js";
import { option, pass, say } from "../../message.js";
import { badCell } from "../source.js";
import type { ColumnNotes } from "./column-notes.js";
import type { NumberColumn } from "./number-column.js";
import type { Decimal } from "./number-text.js";

/**
 * Gives a function that settles each column's decimal mark: by the option, else by the column's own cells, else by
 * the other columns, else by the custom that goes with the delimiter.
 */
export function decimalFinder(
  columns: readonly NumberColumn[],
  given: Decimal | undefined,
  delimiter: string,
  notes: ColumnNotes,
): (column: NumberColumn) => Decimal {
  const proven = new Set(columns.filter((column) => !column.isText).map((column) => column.provenDecimal));
  const ofFile = proven.has(".") === proven.has(",") ? undefined : proven.has(".") ? "." : ",";
  return (column) => {
    // NOAA's hourly files hold a value and its quality code in one cell.
    const coded = column.firstPadded ?? (delimiter === "," && proven.has(".") ? column.firstComma : undefined);
    if (coded && !given) {
      notes.add(
        "coded",
        column.name,
        say`column ${show(column.name)} has cells such as ${show(coded.cell)}, which were read with a decimal comma but may be a value and its flag; if so, split the cells, and if not, ${pass("decimal", ",")}`,
      );
    }
    const [point, comma] = [column.doubtful("."), column.doubtful(",")];
    const doubt = comma ?? point;
    if (given || !doubt) return given ?? column.provenDecimal ?? ".";
    // Between commas a decimal comma is quoted, so it proves nothing about a bare 1.234 elsewhere.
    const proof = column.provenDecimal ?? (!comma && delimiter === "," ? "." : ofFile);
    const decimal = proof ?? (!comma ? "." : delimiter === ";" && !point ? "," : undefined);
    if (!decimal) {
      const remedy = say`${pass("decimal", ",")} if the comma is the decimal mark, or ${option("decimal", ".")} if it sets off thousands`;
      throw badCell(doubt, column.name, say`can be read in two ways; ${remedy}`);
    }
    const grouped = decimal === "." ? comma : point;
    if (grouped || (!proof && delimiter === ";")) {
      const reading = grouped ? "a mark that sets off thousands" : "a decimal mark";
      const example = `column ${show(column.name)} has numbers such as ${show((grouped ?? doubt).cell)}`;
      notes.add(
        reading,
        column.name,
        say`${example}, which were read with ${reading}; if that is wrong, set ${option("decimal")}`,
      );
    }
    return decimal;
  };
}
