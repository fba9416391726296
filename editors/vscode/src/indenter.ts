import * as vscode from "vscode";

/** Asks the server for the edits that indent a line, in the document as it is now. */
type Ask = (token: vscode.CancellationToken) => vscode.ProviderResult<vscode.TextEdit[]>;

/** How often a line is asked for again while the user types on. */
const attempts = 200;

/**
 * Indents each new line. VS Code drops the answer to Enter if another key comes before it, which would
 * leave a fast typist's line in the wrong column. So this applies the edits itself, one line after another.
 */
export class Indenter {
  readonly #log: vscode.LogOutputChannel;
  readonly #neverCancelled = new vscode.CancellationTokenSource().token;
  #queue = Promise.resolve();

  constructor(log: vscode.LogOutputChannel) {
    this.#log = log;
  }

  indent(document: vscode.TextDocument, line: number, ask: Ask): void {
    const above = textAbove(document, line);
    this.#queue = this.#queue
      .then(async () => {
        // Where the line above is another, the user has undone the Enter or moved the text.
        for (let attempt = 0; attempt < attempts && textAbove(document, line) === above; attempt++) {
          const version = document.version;
          const edits = (await ask(this.#neverCancelled)) ?? [];
          if (document.version === version && (await apply(document, edits))) {
            return;
          }
        }
      })
      .catch((error: unknown) => {
        this.#log.warn(`A line was not indented: ${String(error)}`);
      });
  }
}

function textAbove(document: vscode.TextDocument, line: number): string | undefined {
  return line > 0 && line < document.lineCount ? document.lineAt(line - 1).text.trim() : undefined;
}

/** Reports false if the text has changed meanwhile. One undo takes back both the Enter and the edits. */
async function apply(document: vscode.TextDocument, edits: vscode.TextEdit[]): Promise<boolean> {
  const editor = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find((shown) => shown?.document === document);
  if (!editor || edits.length === 0) {
    return true;
  }
  return editor.edit(
    (builder) => {
      for (const { range, newText } of edits) {
        // Unlike a replacement, an insertion moves the cursor on and selects nothing.
        builder.delete(range);
        builder.insert(range.end, newText);
      }
    },
    { undoStopBefore: false, undoStopAfter: false },
  );
}
