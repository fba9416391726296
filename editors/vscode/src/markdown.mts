/** Splits the server's Markdown at its rules. What a code fence holds is the user's text, and stays whole. */
export function sections(markdown: string): string[] {
  const parts: string[][] = [[]];
  let fence: string | undefined;
  for (const line of markdown.split("\n")) {
    if (fence === undefined && line === "---") {
      parts.push([]);
      continue;
    }
    if (fence === undefined) {
      fence = /^`{3,}(?=\w*$)/.exec(line)?.[0];
    } else if (line === fence) {
      fence = undefined;
    }
    parts.at(-1)?.push(line);
  }
  return parts.map((lines) => lines.join("\n").trim());
}
