import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";
import { type Choice, findBinary } from "../src/binary.mts";

const root = mkdtempSync(path.join(tmpdir(), "schemelint-"));
after(() => {
  rmSync(root, { recursive: true });
});
for (const folder of ["bundled", "installed", "workspace"]) {
  mkdirSync(path.join(root, folder));
  writeFileSync(path.join(root, folder, "schemelint"), "", { mode: 0o755 });
}

/** Returns the folder of the binary that is chosen. */
function choose(choice: Partial<Choice>): string {
  const file = findBinary({
    setting: "",
    bundled: path.join(root, "bundled"),
    workspace: path.join(root, "workspace"),
    trusted: true,
    searchPath: path.join(root, "installed"),
    ...choice,
  });
  return path.relative(root, path.dirname(file));
}

test("without a setting, the extension's binary comes before the one on PATH", () => {
  assert.equal(choose({}), "bundled");
  assert.equal(choose({ bundled: root }), "installed");
});

test("the setting is a name on PATH, or a path", () => {
  assert.equal(choose({ setting: "schemelint" }), "installed");
  assert.equal(choose({ setting: "./schemelint" }), "workspace");
  assert.equal(choose({ setting: path.join(root, "installed", "schemelint"), trusted: false }), "installed");
});

test("no relative path leads into an untrusted workspace", () => {
  assert.equal(choose({ setting: "./schemelint", trusted: false }), "bundled");
  const searchPath = path.relative(".", path.join(root, "workspace"));
  assert.throws(() => choose({ setting: "schemelint", searchPath, trusted: false }), /not on VS Code's PATH/);
});

test("a missing binary is an error that names the setting", () => {
  assert.throws(() => choose({ bundled: root, searchPath: "" }), /none is on PATH. Set schemelint.path/);
  assert.throws(() => choose({ setting: root }), /is not an executable file. Correct the setting schemelint.path/);
});
