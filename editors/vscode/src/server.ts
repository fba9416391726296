import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findBinary } from "./binary.mts";
import { sections } from "./markdown.mts";

/** The one language server of a window. Starts and stops take turns, so two never run at once. */
export class Server {
  readonly #bundled: string;
  readonly #log: vscode.LogOutputChannel;
  #client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(bundled: string, log: vscode.LogOutputChannel) {
    this.#bundled = bundled;
    this.#log = log;
  }

  /** Waits for a start that is under way. There is no client where the server is not running. */
  async client(): Promise<LanguageClient | undefined> {
    const client = await this.#client;
    return client?.isRunning() ? client : undefined;
  }

  async restart(): Promise<void> {
    this.#client = this.stop().then(() => this.#start());
    await this.#client;
  }

  stop(): Promise<undefined> {
    const stopped = this.#client.then(async (client) => {
      try {
        await client?.dispose();
      } catch (error) {
        this.#log.warn(`The server did not stop in good order: ${messageOf(error)}`);
      }
      return undefined;
    });
    this.#client = stopped;
    return stopped;
  }

  async #start(): Promise<LanguageClient | undefined> {
    try {
      const client = this.#newClient();
      await client.start();
      return client;
    } catch (error) {
      this.#log.error(messageOf(error));
      void offerSettings(`schemelint cannot start. ${messageOf(error)}`);
      return undefined;
    }
  }

  #newClient(): LanguageClient {
    const settings = () => vscode.workspace.getConfiguration("schemelint");
    const command = findBinary({
      setting: settings().get("path", ""),
      bundled: this.#bundled,
      workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      trusted: vscode.workspace.isTrusted,
      searchPath: process.env.PATH ?? "",
    });
    this.#log.info(`Starting ${command}`);
    return new LanguageClient(
      "schemelint",
      { command, args: ["lsp"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "scheme" })),
        initializationOptions: settings,
        outputChannel: this.#log,
        middleware: {
          provideHover: async (document, position, token, next) => inRows(await next(document, position, token)),
        },
      },
    );
  }
}

/** VS Code crowds code against a rule in Markdown, but pads each part of a hover. */
function inRows(hover: vscode.Hover | null | undefined): vscode.Hover | null | undefined {
  const content = hover?.contents[0];
  if (!(content instanceof vscode.MarkdownString)) {
    return hover;
  }
  return new vscode.Hover(sections(content.value).map((text) => new vscode.MarkdownString(text)), hover?.range);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "schemelint.path");
  }
}
