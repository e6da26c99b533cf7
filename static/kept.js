// The user's own small settings. They are read before the first paint, so they lie in localStorage, which may be shut.

export function kept(name) {
  try {
    return JSON.parse(localStorage.getItem(`gearcore ${name}`));
  } catch (ignored) {
    return null;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(`gearcore ${name}`, JSON.stringify(value));
  } catch (ignored) {
    // Nothing depends on it.
  }
}
