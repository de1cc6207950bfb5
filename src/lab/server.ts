// Serves some files from memory, to this computer alone.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";

export const LOOPBACK = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** Under any other name, a site elsewhere has pointed its own domain at this computer. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** Gives a file's text by its name, such as "index.html". */
type Files = (name: string) => Promise<string | undefined>;

async function answer(
  files: Files,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, type: string, text: string): void => {
    response.writeHead(status, {
      "Content-Type": `${type}; charset=utf-8`,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
      "Cross-Origin-Resource-Policy": "same-origin",
    });
    response.end(text);
  };
  if (!OWN_HOST.test(request.headers.host ?? ""))
    return send(403, "text/plain", `Use ${LOOPBACK}.\n`);
  if (request.method !== "GET" && request.method !== "HEAD")
    return send(405, "text/plain", "Only GET.\n");
  const name = (request.url ?? "/").split("?")[0].slice(1) || "index.html";
  const text = await files(name);
  if (text === undefined) send(404, "text/plain", "Not found.\n");
  else send(200, TYPES[extname(name)] ?? "text/plain", text);
}

/** Rejects with the system's error if the port cannot be had. */
export async function serve(files: Files, port: number): Promise<Server> {
  const server = createServer((request, response) => answer(files, request, response));
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}
