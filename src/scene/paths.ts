const ROOT = /^(?:[a-z]:\/|\/{1,2})/i;

/**
 * The path of a file that a scene names, given the path of the scene's own file. The result is free of `.` and inner
 * `..`, so that a cycle of files comes back to an equal path. A backslash in a scene separates folders on any system.
 */
export function resolvePath(reference: string, sceneFile = ""): string {
  const target = reference.replaceAll("\\", "/");
  const joined = ROOT.test(target) ? target : sceneFile.slice(0, sceneFile.lastIndexOf("/") + 1) + target;
  const root = ROOT.exec(joined)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root + parts.join("/");
}
