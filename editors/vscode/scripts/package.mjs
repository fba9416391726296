// Builds schemelint-TARGET.vsix with the server inside. TARGET is the argument, such as
// darwin-arm64, or else this machine's platform.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import * as path from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };

const systems = new Map([["linux", "linux"], ["alpine", "linux"], ["darwin", "darwin"], ["win32", "windows"]]);
const architectures = new Map([["x64", "amd64"], ["arm64", "arm64"]]);

const target = process.argv[2] ?? `${process.platform}-${process.arch}`;
const [system = "", architecture = ""] = target.split("-");
const GOOS = systems.get(system);
const GOARCH = architectures.get(architecture);
if (!GOOS || !GOARCH) {
  console.error(`${target} is no target: join one of ${[...systems.keys()].join(", ")} to x64 or arm64 with a hyphen`);
  process.exit(2);
}

process.chdir(path.join(import.meta.dirname, ".."));
rmSync("bin", { recursive: true, force: true });
execFileSync("go", ["build", "-trimpath", "-ldflags", `-s -w -X main.version=${manifest.version}`, "-o", "bin/", "../../cmd/schemelint"], {
  env: { ...process.env, CGO_ENABLED: "0", GOOS, GOARCH },
  stdio: "inherit",
});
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
  packagePath: `schemelint-${target}.vsix`,
  target,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
