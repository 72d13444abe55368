/** What an action gives, or undefined if it throws. For what a browser may forbid, and the page can do without. */
export function attempt<T>(action: () => T) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
