import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

/** What decides which binary runs. */
export interface Choice {
  /** The setting `schemelint.path`. VS Code leaves out the value of an untrusted workspace. */
  setting: string;
  /** The folder of the binary that came with the extension. */
  bundled: string;
  /** Where a relative path starts. */
  workspace: string | undefined;
  trusted: boolean;
  /** The value of PATH. */
  searchPath: string;
}

/** Returns the absolute path of the server, or throws an error that says how to mend the set-up. */
export function findBinary(choice: Choice): string {
  const setting = choice.setting.trim().replace(/^~(?=[/\\])/, homedir);
  const isName = path.basename(setting) === setting;
  // Even the user's own relative path would let an untrusted workspace supply the program.
  if (setting === "" || (!isName && !path.isAbsolute(setting) && !choice.trusted)) {
    return (
      executable(path.join(choice.bundled, "schemelint")) ??
      onPath("schemelint", choice.searchPath) ??
      fail("The extension holds no schemelint binary that can run, and none is on PATH. Set schemelint.path to one.")
    );
  }
  const remedy = "Correct the setting schemelint.path, or clear it to use the binary inside the extension.";
  if (isName) {
    return onPath(setting, choice.searchPath) ?? fail(`"${setting}" is not on VS Code's PATH. ${remedy}`);
  }
  const file = path.resolve(choice.workspace ?? homedir(), setting);
  return executable(file) ?? fail(`"${file}" is not an executable file. ${remedy}`);
}

function fail(message: string): never {
  throw new Error(message);
}

/** Relative entries are left out, since they too would lead into the workspace. */
function onPath(name: string, searchPath: string): string | undefined {
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => executable(path.join(folder, name)))
    .find((file) => file !== undefined);
}

function executable(file: string): string | undefined {
  return (process.platform === "win32" ? [`${file}.exe`, file] : [file]).find((candidate) => {
    try {
      accessSync(candidate, constants.X_OK);
      return statSync(candidate).isFile();
    } catch {
      return false;
    }
  });
}
