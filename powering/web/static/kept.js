// The browser's copies of the files in the state. The server holds files in memory, and loses them when it stops.

import { send } from "./files.js";
import { held } from "./server.js";
import { onChange, state } from "./state.js";

const references = (value) =>
  typeof value?.file === "string" ? [value] : value instanceof Object ? Object.values(value).flatMap(references) : [];

const address = ({ file }) => new URL(`/kept/${file}`, location).href;

async function copy(store) {
  const wanted = new Map(references(state).map((each) => [address(each), each]));
  for (const { url } of await store.keys()) if (!wanted.delete(url)) await store.delete(url);
  for (const [url, reference] of wanted) {
    const response = await held(reference);
    if (response?.ok) await store.put(url, response);
  }
}

/** Give the server what it lacks, and keep the copies up to date. A browser that keeps none still works. */
export async function keepFiles() {
  const store = await globalThis.caches?.open("powering").catch(() => null);
  if (!store) return;
  for (const reference of references(state)) {
    const kept = !(await held(reference, "HEAD"))?.ok && (await store.match(address(reference)));
    if (kept) await send([new File([await kept.blob()], reference.name)]);
  }
  let copying = Promise.resolve();
  let copied;
  onChange(() => {
    const now = references(state).map(address).join();
    if (now !== copied) copying = copying.then(() => copy(store)).catch(() => {});
    copied = now;
  });
}
