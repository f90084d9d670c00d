// Calls the WebAssembly module. src/lib.rs describes its two buffers.
"use strict";

const MESSAGE = 0;
const FILE = 1;
const compiled = WebAssembly.compile(Uint8Array.from(atob(WASM_BASE64), (it) => it.charCodeAt(0)));

/**
 * The reply to a request, with the file as it now is in `bytes`.
 * Each call has an instance of its own, so that one that runs out of memory spoils no other.
 * @param {Record<string, string>} request
 * @param {Uint8Array} bytes
 * @returns {Promise<Object>}
 */
async function ask(request, bytes) {
  const { memory, resize, length, run } = (await WebAssembly.instantiate(await compiled)).exports;
  const view = (buffer, size) => {
    // Resizing may move the memory, so it must come first.
    const address = resize(buffer, size) >>> 0;
    return new Uint8Array(memory.buffer, address, size);
  };
  const message = new TextEncoder().encode(JSON.stringify(request, (_, it) => it.toWellFormed?.() ?? it));
  view(MESSAGE, message.length).set(message);
  view(FILE, bytes.length).set(bytes);
  run();
  const reply = JSON.parse(new TextDecoder().decode(view(MESSAGE, length(MESSAGE))));
  return { ...reply, bytes: view(FILE, length(FILE)).slice() };
}
