import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { inVSCode, type Window } from "./workbench.mts";

const main = { file: "main.scm" };

/** A workspace whose setting names its own program, which counts its starts and runs the real one. */
const ownBinary = {
  ".vscode/settings.json": JSON.stringify({ "schemelint.path": "./wrapper" }),
  wrapper: `#!/bin/sh\necho start >> "$0.log"\nexec "$HOME"/extensions/schemelint.*/bin/schemelint "$@"\n`,
};

async function seeErrors(window: Window, count: number): Promise<void> {
  const label = count === 0 ? "No Problems" : `Errors: ${count}`;
  await window.page.locator(`[id="status.problems"][aria-label^="${label}"]`).waitFor();
}

test("installing the extension is all the set-up", (t) =>
  inVSCode({ ...main, trusted: true }, async (window) => {
    await t.test("a diagnostic", async () => {
      await window.showing(".squiggly-error").waitFor();
      await window.until(window.showing(".markers-panel", "start 2 is after end 1"), () => window.command("Problems: Focus on Problems View"));
    });
    await t.test("a value on hover", async () => {
      await window.until(window.showing(".monaco-hover", "⇒ #(3 4 5)"), async () => {
        await window.goTo(7, 4);
        await window.command("Show or Focus Hover");
      });
      await window.page.keyboard.press("Escape");
    });
    await t.test("a quick fix", async () => {
      await window.until(window.showing(".action-widget .focused", "Swap the start and the end"), async () => {
        await window.goTo(8, 34);
        await window.command("Quick Fix...");
      });
      await window.page.keyboard.press("Enter");
      await window.showing(".view-line", "'(a b c) 1 2)").waitFor();
      await seeErrors(window, 0);
    });
    for (const [command, result] of [["Expand Macro", "(list (square-area 3) (square-area 3))"], ["Evaluate Selection", "(9 9)"]] as const) {
      await t.test(command, () =>
        window.until(window.showing(".view-line", result), async () => {
          await window.showing(".tab", main.file).click();
          await window.goTo(9, 3);
          await window.command(`schemelint: ${command}`);
        }),
      );
    }
  }));

test("a trusted workspace may name the binary, and a restart starts it again", () =>
  inVSCode({ ...main, trusted: true, files: ownBinary }, async (window) => {
    const starts = () => readFileSync(path.join(window.project, "wrapper.log"), "utf8").split("start").length - 1;
    await seeErrors(window, 1);
    const before = starts();
    // An evaluation waits for a start that is under way, so its value comes from the new server.
    await window.until(window.showing(".view-line", "(9 9)"), async () => {
      await window.command("schemelint: Restart Server");
      await window.showing(".tab", main.file).click();
      await window.goTo(9, 3);
      await window.command("schemelint: Evaluate Selection");
    });
    assert.ok(starts() > before);
    await seeErrors(window, 1);
  }));

test("an untrusted workspace cannot name the binary", () => {
  const settings = JSON.stringify({ "schemelint.path": "/bin/false" });
  return inVSCode({ ...main, trusted: false, files: { ".vscode/settings.json": settings } }, async (window) => {
    await window.showing(".statusbar-item", "Restricted Mode").waitFor();
    await seeErrors(window, 1);
  });
});

for (const trusted of [true, false]) {
  test(`a relative library path is ${trusted ? "used in a trusted" : "ignored in an untrusted"} workspace`, () => {
    // The search passes over node_modules, so only the library path leads to the library.
    const files = {
      "uses.scm": "(import (scheme base) (far))\n(far 1 2)\n(car 1 2)\n",
      "node_modules/far.sld": "(define-library (far) (import (scheme base)) (export far) (begin (define (far x) x)))\n",
    };
    const settings = { "schemelint.libraryPath": ["node_modules"] };
    return inVSCode({ file: "uses.scm", trusted, files, settings }, async (window) => {
      const effect = window.showing(".markers-panel", trusted ? "far takes 1 argument" : "car takes 1 argument");
      await window.until(effect, () => window.command("Problems: Focus on Problems View"));
      // A file's findings come together, so the call of far would have been reported by now.
      assert.equal(await window.showing(".markers-panel", "far takes").count(), trusted ? 1 : 0);
    });
  });
}

test("a missing binary gets a message that says how to mend it", () => {
  const settings = JSON.stringify({ "schemelint.path": "no-such-schemelint" });
  return inVSCode({ ...main, trusted: true, files: { ".vscode/settings.json": settings } }, async (window) => {
    const message = window.showing(".notification-list-item", "is not on VS Code's PATH. Correct the setting schemelint.path");
    // A toast goes away by itself, but stays in the list of notifications.
    await window.until(message, () => window.command("Notifications: Show Notifications"));
  });
});
