import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { CellwiseError } from "../../errors.js";

const LOOPBACK = "127.0.0.1";
/** Any port, since a tunnel may change it. Another name means that a site has pointed its own at this machine. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const REASONS: Partial<Record<string, string>> = { EADDRINUSE: "it is in use", EACCES: "permission denied" };

/**
 * Serves one page to this machine alone, until the process ends. Returns its address.
 * @param port 0 for any free one
 */
export function servePage(page: Uint8Array, port = 0): Promise<string> {
  const server = createServer(({ method, url = "", headers }, response) => {
    const refuse = (status: number, reason: string): void => {
      response.writeHead(status, { "content-type": "text/plain", allow: "GET, HEAD" }).end(`${reason}\n`);
    };
    if (!OWN_HOST.test(headers.host ?? "")) refuse(403, "This page is served only as localhost.");
    else if (url.split("?")[0] !== "/") refuse(404, "There is only the page at /.");
    else if (method !== "GET" && method !== "HEAD") refuse(405, "The page can only be read.");
    else {
      response.writeHead(200, {
        "content-type": "text/html; charset=utf-8",
        "content-length": page.length,
        "cache-control": "no-store",
        "x-content-type-options": "nosniff",
        "cross-origin-resource-policy": "same-origin",
      });
      response.end(page);
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", ({ code = "", message }: NodeJS.ErrnoException) => {
      reject(new CellwiseError("tool-failed", `cannot serve on port ${port}: ${REASONS[code] ?? message}`));
    });
    server.listen(port, LOOPBACK, () => {
      resolve(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
    });
  });
}
