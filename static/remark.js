// A passing word on what the app has done for the user.

const remark = document.querySelector("#remark");

let heard = null;

/** It stays until the next click or key. */
export function say(text) {
  heard?.abort();
  const { signal } = (heard = new AbortController());
  Object.assign(remark, { hidden: false, textContent: text });
  const hide = () => (remark.hidden = true);
  setTimeout(() => ["click", "keydown"].forEach((type) => addEventListener(type, hide, { signal, capture: true })));
}
