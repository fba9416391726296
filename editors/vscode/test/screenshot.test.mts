import { test } from "node:test";
import { inVSCode } from "./workbench.mts";

const playlist = `(import (except (scheme base) list-copy list->string list->vector)
        (srfi 274 base))

(define credits '(words music mix . uncredited))
(define rotation '#0=(intro verse chorus . #0#))

(list->vector credits)
(list-copy credits 3 1)
(list->vector credits 1 3)
(list->vector rotation 1 6)
`;

test("inlay hints show values, and the hover a picture of the range", () =>
  inVSCode({ file: "playlist.scm", trusted: true, files: { "playlist.scm": playlist } }, async (window) => {
    await window.showing(".view-line", "#(verse chorus").waitFor();
    await window.until(window.showing(".markers-panel", "needs an end index"), () => window.command("Problems: Focus on Problems View"));
    await window.command("View: Toggle Primary Side Bar Visibility");
    await window.goTo(3, 1);
    await window.until(window.showing(".monaco-hover", "lap 2"), async () => {
      await window.page.mouse.move(0, 0);
      await window.showing(".view-line", "rotation 1 6").getByText("list->vector").hover();
    });
    if (process.env.SCREENSHOT) {
      await window.page.screenshot({ path: process.env.SCREENSHOT, animations: "disabled" });
    }
  }));
