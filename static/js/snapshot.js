// Reopens an installed copy from a snapshot of Python's memory, taken after the app's imports
// and with its first views built (preload in icepoint_app/site/boot.py).
//
// It is only a cache. A spare worker makes it from the release's files alone, and it is stored
// beside them, so it goes when they do. The page and the workers both import this file. The workers'
// half leans on private parts of Pyodide 0.27, which does not restore shared libraries itself.

const SCOPE = new URL("..", import.meta.url).href;
const ENTRY = `${SCOPE}snapshot`;
const NOTE = "Icepoint-Snapshot"; // the header that describes it
const FORMAT = 1;

// ---- The page's half: whether to use one, and when to make one.

const RECORD = `icepoint.snapshot ${SCOPE}`;
const MOST_STRIKES = 3;
const LEAST_MEMORY_GB = 2;
const ROOM_BYTES = 100e6; // for it, and for an update beside it
const QUIET_MS = 1500;
const MAKING_MS = 180_000;
/** Chromium, WebKit and Gecko, in which tests/other_browsers.py and the tests use every view on one. */
const TRIED_ENGINES = /AppleWebKit\/|Gecko\/\d/;

/** The release's cache, as service-worker.js names it. */
const cacheName = () => `icepoint ${SCOPE} ${document.documentElement.dataset.version}`;
const exists = async () => Boolean(await caches.match(ENTRY, { cacheName: cacheName() }));
let spoiled = false; // this page has seen one fail

/** How often this release's snapshot has failed. After a few strikes it is given up. */
function strikes() {
  const text = localStorage.getItem(RECORD);
  try {
    const { version, cache, count } = JSON.parse(text);
    return version === FORMAT && cache === cacheName() ? count : 0;
  } catch {
    return 0;
  }
}

function strike(change) {
  localStorage.setItem(RECORD, JSON.stringify({ version: FORMAT, cache: cacheName(), count: Math.max(0, strikes() + change) }));
}

/** Count a strike in advance, as a tab that runs out of memory has no last word. Returns its undoing. */
function risk() {
  strike(+1);
  let open = true;
  const survived = () => {
    if (open) strike(-1);
    open = false;
  };
  addEventListener("pagehide", survived);
  return survived;
}

const wanted = () => TRIED_ENGINES.test(navigator.userAgent) && !(navigator.deviceMemory < LEAST_MEMORY_GB) && strikes() < MOST_STRIKES;

/**
 * If there is one to start from: the worker's `task`, `survived()` for when that start has ended in
 * any way, and `discard()` for when Python fails, then or later.
 */
export async function attempt() {
  try {
    if (spoiled || !wanted() || !(await exists())) return null;
    return { task: { job: "restore", cache: cacheName() }, survived: risk(), discard };
  } catch {
    return null;
  }
}

async function discard() {
  spoiled = true;
  try {
    strike(+1);
    await (await caches.open(cacheName())).delete(ENTRY);
  } catch {
    // It is checked again before any use.
  }
}

/** Make one if there is none. `hand(worker, task)` starts a worker and gives it the files. */
export async function provide(source, hand) {
  const needed = async () => wanted() && !(await exists());
  try {
    if (!(await needed())) return;
    await pause();
    const { quota, usage } = (await navigator.storage?.estimate?.()) ?? {};
    if (quota - usage < ROOM_BYTES) return;
    await navigator.locks.request(RECORD, async () => (await needed()) && inSpareWorker(source, hand));
  } catch {
    // The next start is an ordinary one.
  } finally {
    performance.mark("snapshot-settled");
  }
}

async function inSpareWorker(source, hand) {
  const survived = risk();
  const worker = new Worker(source);
  const made = await new Promise((resolve) => {
    setTimeout(resolve, MAKING_MS);
    worker.onmessage = ({ data }) => ["made", "crash"].includes(data.type) && resolve(data.type === "made");
    worker.onerror = (event) => resolve(event.preventDefault());
    hand(worker, { job: "make", cache: cacheName() }).catch(() => resolve());
  });
  worker.terminate();
  survived();
  if (!made) strike(+1);
}

/** Resolves once Python has been left alone for a moment, since a tablet has few cores. */
function pause() {
  return new Promise((resolve) => {
    const observer = new MutationObserver(wait);
    let timer;
    function wait() {
      clearTimeout(timer);
      timer = setTimeout(() => resolve(observer.disconnect()), QUIET_MS);
    }
    observer.observe(document.querySelector("main"), { attributeFilter: ["aria-busy"] });
    wait();
  });
}

// ---- The workers' half. `loading` gives loadPyodide, on the release's files.

async function digest(bytes) {
  return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))));
}

export async function make(cache, loading) {
  const pyodide = await (await loading)({ _makeSnapshot: true });
  const { LDSO, wasmTable } = pyodide._module;
  const slotsBefore = wasmTable.length;
  pyodide.runPython("__import__('importlib').import_module('icepoint_app.site.boot').preload()");
  for (const name of Object.keys(pyodide.loadedPackages)) delete pyodide.loadedPackages[name];
  // With no serializer, this refuses if Python holds a JavaScript object that could not be restored.
  const memory = pyodide.makeMemorySnapshot();
  const libraries = Object.entries(LDSO.loadedLibsByHandle).filter(([handle]) => handle > 0).map(([handle, { name }]) => [Number(handle), name]);
  const note = { format: FORMAT, cache, libraries, slotsBefore, slots: wasmTable.length, digest: await digest(memory) };
  if (!(await caches.has(cache))) throw new Error("This release is not stored");
  await (await caches.open(cache)).put(ENTRY, new Response(memory, { headers: { [NOTE]: JSON.stringify(note) } }));
}

export async function restore(cache, loading) {
  const response = await caches.match(ENTRY, { cacheName: cache });
  const note = JSON.parse(response.headers.get(NOTE));
  if (note.format !== FORMAT || note.cache !== cache) throw new Error("The snapshot is of another release");
  const memory = await response.arrayBuffer();
  const found = digest(memory); // one changed bit could be a wrong coefficient
  const load = await loading;
  const create = self._createPyodideModule;
  self._createPyodideModule = async (settings) => {
    const module = await create(settings);
    if ((await found) !== note.digest) throw new Error("The snapshot is damaged");
    restoreLibrariesToo(module, note);
    return module;
  };
  return load({ _loadSnapshot: memory });
}

function restoreLibrariesToo(module, { libraries, slotsBefore, slots }) {
  // Python's memory points into the table of functions, whose layout depends on the browser.
  const expectSlots = (count) => {
    if (module.wasmTable.length !== count) throw new Error("The snapshot does not fit this browser");
  };
  const restoreHeap = module.API.restoreSnapshot;
  module.API.restoreSnapshot = (memory) => {
    expectSlots(slotsBefore);
    restoreHeap(memory);
    for (const [handle, path] of libraries) {
      module.loadDynamicLibrary(path, { global: false, nodelete: true, fs: module.FS }, {}, handle); // at the handle's addresses
      const { exports } = module.LDSO.loadedLibsByHandle[handle];
      for (const name of Object.keys(exports)) if (name.startsWith("PyInit_")) module.addFunction(exports[name]);
    }
    expectSlots(slots);
    return restoreHeap(memory); // again, because loading a library resets its data
  };
}
