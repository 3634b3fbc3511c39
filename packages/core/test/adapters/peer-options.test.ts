import { expect, test } from "vitest";
import { coverageFaults, optionNames } from "./peer-options.ts";

test("the names of a type are listed, with those that it inherits", { timeout: 60_000 }, () => {
  const type = 'import("typescript").TextChangeRange & Partial<import("typescript").FileReference>';
  expect(optionNames(type, import.meta.dirname)).toEqual(
    expect.arrayContaining(["fileName", "newLength", "pos", "span"]),
  );
});

test("a type that is not found is an error, and not an empty list", { timeout: 60_000 }, () => {
  expect(() => optionNames('import("./generate.ts").Missing', import.meta.dirname)).toThrow("not found");
});

test("an option must be generated, or excluded with a reason, and not both", () => {
  const names = ["made", "off", "unset", "excused", "unexplained", "both"];
  const generated = [{ made: 1, unset: undefined }, { off: false }, { both: 1 }];
  const excluded = { excused: "It is internal.", unexplained: "", both: "It is hard.", gone: "It was old." };
  expect(coverageFaults(names, generated, excluded)).toEqual([
    "unset is neither generated nor excluded with a reason",
    "unexplained is neither generated nor excluded with a reason",
    "both is excluded, but is generated",
    "gone is excluded, but is not an option",
  ]);
});
