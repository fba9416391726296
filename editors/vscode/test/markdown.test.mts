import assert from "node:assert/strict";
import { test } from "node:test";
import { sections } from "../src/markdown.mts";

test("a hover is split at its rules, but never inside the user's text", () => {
  const output = "````text\n```\n\n---\n\n[a](b)\n````";
  assert.deepEqual(sections(`${output}\n\n---\n\nprocedure`), [output, "procedure"]);
});
