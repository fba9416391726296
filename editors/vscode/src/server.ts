import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findBinary } from "./binary.mts";
import { Indenter } from "./indenter.ts";
import { sections } from "./markdown.mts";
import { firstOnDisk, servedSchemes, serverSettings } from "./workspace.mts";

/** The one language server of a window. Starts and stops take turns, so two never run at once. */
export class Server {
  readonly #bundled: string;
  readonly #log: vscode.LogOutputChannel;
  #schemes: string[] = [];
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

  /** A client's document selector is fixed, so a folder with another URI scheme needs a new client. */
  async foldersChanged(): Promise<void> {
    if (servedSchemes(folders()).some((scheme) => !this.#schemes.includes(scheme))) {
      await this.restart();
    }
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
    const allowed = (chosen: unknown) => serverSettings(chosen, vscode.workspace.isTrusted);
    this.#schemes = servedSchemes(folders());
    const command = findBinary({
      setting: settings().get("path", ""),
      bundled: this.#bundled,
      workspace: firstOnDisk(folders()),
      trusted: vscode.workspace.isTrusted,
      searchPath: process.env.PATH ?? "",
    });
    const indenter = new Indenter(this.#log);
    this.#log.info(`Starting ${command}`);
    return new LanguageClient(
      "schemelint",
      { command, args: ["lsp"] },
      {
        documentSelector: this.#schemes.map((scheme) => ({ scheme, language: "scheme" })),
        initializationOptions: () => allowed(settings()),
        outputChannel: this.#log,
        middleware: {
          provideHover: async (document, position, token, next) => inRows(await next(document, position, token)),
          provideOnTypeFormattingEdits: (document, position, key, options, _token, next) => {
            indenter.indent(document, position.line, (token) => next(document, position, key, options, token));
            return [];
          },
          resolveCodeLens: async (lens, token, next) => listingReferences(await next(lens, token)),
          workspace: {
            configuration: async (params, token, next) => {
              const answers = await next(params, token);
              return Array.isArray(answers) ? answers.map(allowed) : answers;
            },
            // Told of a change without its values, the server asks for them as above.
            didChangeConfiguration: (_sections, next) => next(undefined),
          },
        },
      },
    );
  }
}

function folders(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri);
}

/** VS Code crowds code against a rule in Markdown, but pads each part of a hover. */
function inRows(hover: vscode.Hover | null | undefined): vscode.Hover | null | undefined {
  const content = hover?.contents[0];
  if (!(content instanceof vscode.MarkdownString)) {
    return hover;
  }
  return new vscode.Hover(sections(content.value).map((text) => new vscode.MarkdownString(text)), hover?.range);
}

/** The protocol has no command that lists references, so the server leaves it to the editor. */
function listingReferences(lens: vscode.CodeLens | null | undefined): vscode.CodeLens | null | undefined {
  const uri = (lens as { data?: { uri?: string } } | null | undefined)?.data?.uri;
  if (lens?.command && uri) {
    lens.command = { title: lens.command.title, command: "editor.action.findReferences", arguments: [vscode.Uri.parse(uri), lens.range.start] };
  }
  return lens;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "schemelint.path");
  }
}
