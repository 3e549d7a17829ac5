// Downloads and printing where a link or `print()` would do nothing, and not say so: in an app that
// is installed on iOS, and in a sandboxed frame.
import { notify } from "./page.js";
import { download } from "./dom.js";

const elsewhere = () => `Open Icepoint in a tab of its own: ${location.href}`;

/** Whether this frame's sandbox has `permission`. Null if it is sandboxed by a page that cannot be asked. */
function allows(permission) {
  if (window.frameElement?.hasAttribute("sandbox")) return frameElement.sandbox.contains(permission);
  try {
    document.domain = document.domain; // changes nothing, and any sandbox refuses it
    return true;
  } catch {
    return null;
  }
}

export function saveInFrame(file) {
  const allowed = allows("allow-downloads");
  if (allowed === false) {
    return notify("frame", `“${file.name}” was not saved: the page around this frame blocks downloads (its sandbox lacks allow-downloads). ${elsewhere()}`);
  }
  download(file);
  if (!allowed && window.name !== "icepoint") {
    notify("frame", `If “${file.name}” was not saved, the page around this frame blocks downloads (its sandbox needs allow-downloads). ${elsewhere()}`);
  }
}

export function printInFrame() {
  let began = false;
  addEventListener("beforeprint", () => (began = true), { once: true });
  print();
  setTimeout(() => {
    if (began || allows("allow-modals")) return;
    dispatchEvent(new Event("afterprint"));
    notify("frame", `The page around this frame blocks printing (its sandbox needs allow-modals). ${elsewhere()}`);
  }, 500);
}

/** Offer the file to the share sheet, which has “Save to Files”. */
export async function share(file, tapped = false) {
  const files = [new File([file.bytes], file.name, { type: file.mime.split(";")[0] })];
  if (!navigator.canShare?.({ files })) return download(file);
  try {
    await navigator.share({ files });
  } catch (error) {
    if (error.name === "AbortError") return;
    if (tapped) return download(file);
    // The sheet opens only just after a tap, and the file may have taken longer than that to write.
    notify("file", `“${file.name}” is ready.`, { "Save or share": () => share(file, true), Dismiss() {} });
  }
}
