const root = document.documentElement;

/** Resolves when the start, or the request in hand, is over, well or badly. */
export const answered = () =>
  new Promise((resolve) => {
    const test = () => root.dataset.state !== "loading" && resolve(observer.disconnect());
    const observer = new MutationObserver(test);
    observer.observe(root, { attributeFilter: ["data-state"] });
    test();
  });
