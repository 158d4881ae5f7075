import { expect } from "vitest";

export const expectNames = (actual, words) => expect([...actual].sort()).toEqual(words.trim().split(/\s+/).sort());
