// The series of several stations may share one dimension, end to end or mixed (CF conventions, 9.3.3 and 9.3.4).
import { named } from "./names.js";
import { valuesOf } from "./packing.js";
import { type Dataset, type Dimension, textAttribute, type Variable } from "./variables.js";

interface Ragged {
  /** The variable that ties the rows to the stations. */
  link: Variable;
  stations: Dimension;
  /** The index of each row's station. */
  owners: Float32Array | Float64Array;
}

/** Whose each row along `time` is, if they belong to several. */
export function raggedOf({ variables, dimensions }: Dataset, time: Dimension): Ragged | undefined {
  for (const link of variables.filter((each) => each.dimensions.length === 1)) {
    const [own] = link.dimensions;
    const dimensionIn = (attribute: string) => named(dimensions, textAttribute(link, attribute), link.name);
    const indexed = dimensionIn("instance_dimension");
    if (indexed && own === time) return { link, stations: indexed, owners: valuesOf(link) };
    if (dimensionIn("sample_dimension") !== time) continue;
    const owners = new Float64Array(time.size).fill(NaN);
    let end = 0;
    for (const [station, count] of valuesOf(link).entries()) {
      if (!(count > 0)) continue;
      owners.fill(station, end, end + count);
      end += count;
    }
    return { link, stations: own, owners };
  }
  return undefined;
}
