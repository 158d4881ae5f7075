import { describe, expect, it } from "vitest";
import { splitByColumn } from "../../src/cli/by-column.js";

const NAMES = ["rain", "Temp, °C", "a=b", "__proto__"];

function split(texts, kind) {
  const { shared, own } = splitByColumn({}, [{ name: "x", texts, ...kind }], NAMES);
  return [shared.x, ...Array.from(own, ([name, { x }]) => `${name} is ${x}`)];
}

describe("NAME=VALUE", () => {
  it.each([
    [["mean,rain=total"], {}, ["mean", "rain is total"]],
    [["rain=total,mean"], {}, ["mean", "rain is total"]],
    [["min", "rain=mean", "rain=max"], {}, ["min", "rain is max"]],
    [["Temp, °C=max,a=b=min,__proto__=mean"], {}, [undefined, "Temp, °C is max", "a=b is min", "__proto__ is mean"]],
    [["0,100,rain=0,Inf"], { isList: true }, ["0,100", "rain is 0,Inf"]],
    [["rain=linear", "rain=pchip,akima"], { isList: true, adds: true }, [undefined, "rain is linear,pchip,akima"]],
  ])("sorts %j by column", (texts, kind, expected) => {
    expect(split(texts, kind)).toEqual(expected);
  });

  it("refuses a column that the file lacks, and lists those that it has", () => {
    expect(() => split(["mean,rian=total"])).toThrow(/no column "rian".*"rain"/);
  });
});
