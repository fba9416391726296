import { readFileSync } from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { inVSCode } from "./workbench.mts";

const macro = `(define-syntax my-or
  (syntax-rules ()
    ((_ e) e)
    ((_ e r ...) (let ((t e)) (if t t (my-or r ...))))))
`;

// The last line is an error, which shows when the server has started.
const program = (imports: string, body: string) => `(import ${imports})
(define (area w h)
  ${body})
${macro}(define (pick t) (my-or (car t) t 0))
(display (car))
`;

const untidy = "(scheme write) (scheme char) (scheme base)";
const extracted = "(let ((value (* w h)))\n    (+ 1 value))";

test("refactorings and the macro stepper", (t) =>
  inVSCode({ file: "area.scm", trusted: true, files: { "area.scm": program(untidy, "(+ 1 (* w h))") } }, async (window) => {
    await window.showing(".squiggly-error").waitFor();
    await t.test("extracting a variable", async () => {
      // Opening the menu changes nothing, so it may be repeated.
      await window.until(window.showing(".action-widget .focused", "Extract variable"), async () => {
        await window.goTo(3, 8);
        await window.command("Refactor...");
      });
      await window.picture("refactor-menu");
      await window.page.keyboard.press("Enter");
      await window.showing(".view-line", "(+ 1 value)").waitFor();
      await window.expectSaved("area.scm", program(untidy, extracted));
    });
    await t.test("organizing imports", async () => {
      await window.until(window.showing(".view-line", "(import (scheme base) (scheme write))"), () => window.command("Organize Imports"));
      await window.expectSaved("area.scm", program("(scheme base) (scheme write)", extracted));
    });
    await t.test("the stepper", async () => {
      const line = readFileSync(path.join(window.project, "area.scm"), "utf8").split("\n").findIndex((text) => text.includes("pick")) + 1;
      await window.until(window.showing(".editor-group-container:not(.active) .view-line", "(if t.2 t.2 0)"), async () => {
        await window.goTo(line, 20);
        await window.command("schemelint: Step Through Macro");
      });
      await window.picture("stepper");
    });
  }));
