import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { test } from "node:test";
import { inVSCode } from "./workbench.mts";

// Two lines end in a complete name, for which the list of completions is open when Enter comes.
const definition = `(define (total items)
  (let loop ((items items) (sum 0))
    (if (null? items)
        sum
        (+ sum
           (loop (cdr items) (car items))))))`;

const header = "(import (scheme base))\n(car)\n";
const lines = definition.split("\n").map((line) => line.trim());

function formatted(text: string): string {
  return execFileSync(path.join(import.meta.dirname, "../bin/schemelint"), ["fmt", "-"], { input: text, encoding: "utf8" });
}

test("typing a definition key by key gives the text that fmt would", () =>
  inVSCode({ file: "typed.scm", trusted: true, files: { "typed.scm": header } }, async (window) => {
    const { keyboard } = window.page;
    await window.showing(".squiggly-error").waitFor();
    await window.goTo(3, 1);
    for (const line of lines) {
      await keyboard.type(line, { delay: 40 });
      if (!line.endsWith(")")) {
        await window.until(window.showing(".suggest-widget.visible .monaco-list-row"), () => keyboard.press("Control+Space"));
        await window.picture("typing-completion");
      }
      await keyboard.press("Enter");
    }
    await window.expectSaved("typed.scm", formatted(`${header}${lines.join("\n")}\n`));
    assert.equal(formatted(lines.join("\n")), definition);
    await window.picture("typing");

    // With no time between the keys, each line is indented after the user has typed on.
    await keyboard.type(`${lines.join("\n")}\n`);
    await window.expectSaved("typed.scm", `${header}${definition}\n${definition}\n`);
  }));

test("an edit that breaks a closed file shows there, and references are counted", () =>
  inVSCode({ file: "shapes.sld", trusted: true, settings: { "schemelint.referenceCounts": true } }, async (window) => {
    await window.showing(".codelens-decoration", "2 references").waitFor();
    await window.goTo(6, 26);
    await window.page.keyboard.type("unit ");
    await window.until(window.showing(".markers-panel", "square-area takes 2 arguments"), () => window.command("Problems: Focus on Problems View"));
    assert.equal(await window.page.locator(".tab", { hasText: "main.scm" }).count(), 0);
    await window.picture("closed-file");
    await window.until(window.showing(".peekview-widget", "main.scm"), async () => {
      // VS Code may show a remembered lens, which is no link, and renews it only while the editor has the focus.
      await window.goTo(1, 1);
      await window.showing(".codelens-decoration a", "2 references").click();
    });
  }));
