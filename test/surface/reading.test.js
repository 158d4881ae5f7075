// Programs rely on these names. A list here may grow, but nothing may leave it.
import { it } from "vitest";
import { READ_OPTION_NAMES } from "../../src/read/read-options.js";
import { expectNames } from "./names.js";

it("the reader takes these options", () => {
  expectNames(
    READ_OPTION_NAMES,
    "timeColumn timeUnit origin missingValues delimiter decimal header skip encoding dateOrder " +
      "timeFormat timeZone calendar year where pivot across comment widths sheet entry timeStart timeStep clock block path",
  );
});
