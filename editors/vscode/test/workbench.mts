// Real VS Code, as code-server serves it, in a headless Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, errors, type Locator, type Page } from "playwright-core";

/** How long anything may take on a busy machine. Nothing waits that long unless it fails. */
const patience = 120_000;

function required(variable: string): string {
  return process.env[variable] ?? assert.fail(`${variable} is not set; run editors/ci`);
}

const userSettings = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.hover.above": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export interface Options {
  /** The file to show. */
  file: string;
  trusted: boolean;
  /** Further files of the project. They are executable. */
  files?: Record<string, string>;
  /** Further settings of the user. */
  settings?: Record<string, unknown>;
}

/** Installs the extension into a fresh VS Code, opens a copy of the test project, and runs a scenario. */
export async function inVSCode(options: Options, scenario: (window: Window) => Promise<void>): Promise<void> {
  const home = mkdtempSync(path.join(tmpdir(), "schemelint-"));
  const project = path.join(home, "project");
  cpSync(path.join(import.meta.dirname, "../../testdata/project"), project, { recursive: true });
  for (const [name, text] of Object.entries({ ...options.files, "../data/User/settings.json": JSON.stringify({ ...userSettings, ...options.settings }) })) {
    mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    writeFileSync(path.join(project, name), text, { mode: 0o755 });
  }
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const command = [required("CODE_SERVER"), "--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  execFileSync(process.execPath, [...command, "--install-extension", required("VSIX")], { env, timeout: patience, stdio: "pipe" });
  command.push("--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-proxy");
  if (options.trusted) {
    command.push("--disable-workspace-trust");
  }
  // In a process group of its own, so that its extension host and the language server end with it.
  const server = spawn(process.execPath, command, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const log: string[] = [];
  try {
    createInterface(server.stderr).on("line", (line) => log.push(line));
    const lines = createInterface(server.stdout).on("line", (line) => {
      log.push(line);
      const address = /HTTP server listening on (http:\S+)/.exec(line)?.[1];
      if (address) {
        lines.emit("address", address);
      }
    });
    const [address] = (await once(lines, "address", { signal: AbortSignal.timeout(patience) })) as [string];
    await inBrowser(`${address}?folder=${encodeURIComponent(project)}`, async (page) => {
      const window = new Window(page, project);
      await window.open(options.file);
      await scenario(window);
    });
  } catch (error) {
    console.error(log.filter((line) => !/^\s/.test(line)).join("\n"));
    throw error;
  } finally {
    if (server.pid !== undefined && server.exitCode === null) {
      process.kill(-server.pid, "SIGKILL");
      await once(server, "exit");
    }
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
}

async function inBrowser(address: string, use: (page: Page) => Promise<void>): Promise<void> {
  const browser = await chromium.launch({
    executablePath: required("CHROMIUM"),
    args: ["--disable-gpu", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    timeout: patience,
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1120, height: 800 }, locale: "en-US" });
    page.setDefaultTimeout(patience);
    await page.goto(address);
    await use(page).catch(async (error: unknown) => {
      console.error(`The window shows:\n${await page.locator("body").innerText()}`);
      throw error;
    });
  } finally {
    await browser.close();
  }
}

/** A window of VS Code, with the things that a user does in it. */
export class Window {
  readonly page: Page;
  readonly project: string;
  #timeout = patience;

  constructor(page: Page, project: string) {
    this.page = page;
    this.project = project;
  }

  /** Finds what is visible and holds a text. An editor shows a space as a no-break space. */
  showing(selector: string, text = ""): Locator {
    const hasText = new RegExp(text.replace(/[^\w\s]/g, "\\$&").replaceAll(" ", "\\s"));
    return this.page.locator(selector).filter({ hasText, visible: true }).first();
  }

  /** Repeats an action until it has its effect: a workbench that is still loading drops keys. */
  async until(effect: Locator, action: () => Promise<void>): Promise<void> {
    const deadline = Date.now() + patience;
    const outer = this.#timeout;
    for (let timeout = 3000; ; timeout *= 2) {
      try {
        this.#waitAtMost(timeout);
        await action();
        await effect.waitFor();
        return;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || Date.now() > deadline) {
          throw error;
        }
        await this.page.keyboard.press("Escape");
      } finally {
        this.#waitAtMost(outer);
      }
    }
  }

  #waitAtMost(timeout: number): void {
    this.#timeout = timeout;
    this.page.setDefaultTimeout(timeout);
  }

  async #pick(query: string, entry: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.showing(".quick-input-box input").fill(query);
    await this.showing(".quick-input-list .monaco-list-row.focused", entry).waitFor();
    await this.page.keyboard.press("Enter");
    await this.page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  }

  async command(title: string): Promise<void> {
    await this.#pick(`>${title}`, title);
  }

  /** Saves until a file has a text. An edit may still be on its way. */
  async expectSaved(file: string, wanted: string): Promise<void> {
    const saved = () => readFileSync(path.join(this.project, file), "utf8");
    for (const deadline = Date.now() + patience; saved() !== wanted && Date.now() < deadline; ) {
      await this.page.keyboard.press("Control+S");
      await sleep(500);
    }
    assert.equal(saved(), wanted);
  }

  /** Saves a picture of the window, if PICTURES names a folder for it. */
  async picture(name: string): Promise<void> {
    if (process.env.PICTURES) {
      await this.page.screenshot({ path: path.join(process.env.PICTURES, `${name}.png`), animations: "disabled" });
    }
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.until(this.showing(".statusbar-item", `Ln ${line},`), () => this.#pick(`:${line}:${column}`, `line ${line}`));
  }

  async open(file: string): Promise<void> {
    const entry = this.showing(".explorer-item", file);
    await entry.waitFor();
    await this.until(this.showing(".tab.active", file), () => entry.dblclick());
    await this.showing(".editor-instance .view-line").waitFor();
  }
}
