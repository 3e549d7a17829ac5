// Fetches and unpacks the large files. gzip's own checksum catches a damaged one.
import { byId, config } from "./page.js";

/** The bytes embedded in the single-file edition, once the browser has read that far. */
export async function embedded(name) {
  while (!byId(`embedded-${name}`)?.nextSibling) {
    if (document.readyState !== "loading") throw new Error("This copy of icepoint.html is incomplete. Copy the file again.");
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  const text = byId(`embedded-${name}`).textContent;
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

const STALL_MS = 30_000;
const GZIP_MARK = 0x1f;
const suspect = new Set(); // packs that failed, whose cached copy is not to be trusted

/** The unpacked bytes of a pack. `arrived` is told the size of each piece that comes in. */
export async function loadPack(name, arrived = () => {}) {
  const { url, size } = config.packs[name];
  const stalled = new AbortController();
  let timer;
  const expectMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stalled.abort(), STALL_MS);
  };
  let response;
  let received = 0;
  let notAPack = false;
  const meter = new TransformStream({
    transform(chunk, output) {
      expectMore();
      if (!received) notAPack = chunk[0] !== GZIP_MARK;
      received += chunk.length;
      if (!notAPack) arrived(chunk.length);
      output.enqueue(chunk);
    },
  });
  try {
    expectMore();
    response = config.embedded
      ? new Response(await embedded(name))
      : await fetch(url, { signal: stalled.signal, cache: suspect.has(name) ? "reload" : "default" });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const bytes = await new Response(response.body.pipeThrough(meter).pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    if (received !== size) throw new Error("wrong size");
    return bytes;
  } catch (error) {
    if (config.embedded) throw new Error("This copy of icepoint.html is incomplete or damaged. Copy the file again.");
    // Many hosts answer for a missing file with their index page, and the browser may have cached that.
    const gone = response?.ok === false || notAPack;
    const askAgain = gone && !suspect.has(name);
    suspect.add(name);
    if (askAgain) return loadPack(name, arrived);
    const cause = stalled.signal.aborted ? "the download stalled"
      : !response ? "the server could not be reached"
      : !response.ok ? error.message
      : notAPack ? "the server sent something else in its place"
      : `the download was cut short or damaged (${received} of ${size} bytes)`;
    // A deployment removes the files of the version before it, so only a new page can help.
    throw Object.assign(new Error(`Could not load ${url}: ${cause}.`), { gone });
  } finally {
    clearTimeout(timer);
  }
}
