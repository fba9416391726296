import * as vscode from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";
import { Results } from "./results.ts";
import { messageOf, Server } from "./server.ts";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("schemelint", { log: true });
  const results = new Results();
  const server = new Server(context.asAbsolutePath("bin"), log);
  running = server;
  context.subscriptions.push(
    log,
    results,
    vscode.commands.registerCommand("schemelint.restart", () => server.restart()),
    // The client registers the server's own command names, so these wrappers need others.
    vscode.commands.registerCommand("schemelint.evaluateSelection", () => show(server, "schemelint.evaluate", results)),
    vscode.commands.registerCommand("schemelint.showExpansion", () => show(server, "schemelint.expandMacro", results)),
    vscode.commands.registerCommand("schemelint.showSteps", () => show(server, "schemelint.macroSteps", results, false)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => server.foldersChanged()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("schemelint.path")) {
        await server.restart();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** Runs one of the server's commands on the selection, and shows its answer. Some answers name their own place. */
async function show(server: Server, command: string, results: Results, withPlace = true): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) {
    return;
  }
  const client = await server.client();
  if (!client) {
    void vscode.window.showErrorMessage('schemelint is not running. Try "schemelint: Restart Server".');
    return;
  }
  const { document, selection } = editor;
  const convert = client.code2ProtocolConverter;
  const where = { uri: convert.asUri(document.uri), range: convert.asRange(selection) };
  try {
    const answer: unknown = await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [where] });
    const place = withPlace ? `;; ${vscode.workspace.asRelativePath(document.uri)}:${selection.start.line + 1}\n` : "";
    await results.show(`${place}${String(answer)}\n`);
  } catch (error) {
    void vscode.window.showWarningMessage(`schemelint: ${messageOf(error)}`);
  }
}
