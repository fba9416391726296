// Builds schemelint-TARGET.vsix with the server inside. TARGET is the argument, such as
// darwin-arm64, or else this machine's platform. The release command gives it the --binary that it
// has built, the --version, and the file to write as --out.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };

const systems = new Map([["linux", "linux"], ["alpine", "linux"], ["darwin", "darwin"], ["win32", "windows"]]);
const architectures = new Map([["x64", "amd64"], ["arm64", "arm64"]]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { binary: { type: "string" }, version: { type: "string" }, out: { type: "string" } },
});
const target = positionals[0] ?? `${process.platform}-${process.arch}`;
const [system = "", architecture = ""] = target.split("-");
const GOOS = systems.get(system);
const GOARCH = architectures.get(architecture);
if (!GOOS || !GOARCH) {
  console.error(`${target} is no target: join one of ${[...systems.keys()].join(", ")} to x64 or arm64 with a hyphen`);
  process.exit(2);
}

const binary = values.binary && path.resolve(values.binary);
const packagePath = values.out ? path.resolve(values.out) : `schemelint-${target}.vsix`;
const version = values.version ?? manifest.version;

process.chdir(path.join(import.meta.dirname, ".."));
rmSync("bin", { recursive: true, force: true });
if (binary) {
  const bundled = path.join("bin", GOOS === "windows" ? "schemelint.exe" : "schemelint");
  mkdirSync("bin");
  copyFileSync(binary, bundled);
  chmodSync(bundled, 0o755);
} else {
  execFileSync("go", ["build", "-trimpath", "-ldflags", `-s -w -X main.version=${version}`, "-o", "bin/", "../../cmd/schemelint"], {
    env: { ...process.env, CGO_ENABLED: "0", GOOS, GOARCH },
    stdio: "inherit",
  });
}
await build({
  entryPoints: ["src/extension.ts"],
  outfile: manifest.main,
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
await createVSIX({
  packagePath,
  version,
  updatePackageJson: false,
  target,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
