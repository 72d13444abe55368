// Working without a network. That takes a service worker, which a browser allows only to a page that it trusts.
import { attempt } from "./attempt";

/** Where a browser allows a service worker and the clipboard. */
export const SECURE = "HTTPS or localhost";

/** Merely asking for this throws where storage is forbidden. */
const workers = attempt(() => navigator.serviceWorker);

/** Whether this visit is served from the cache of an earlier one. */
export const isCached = () => !!workers?.controller;

export const cacheSite = () => workers?.register("service-worker.js").catch(() => {});

export function offlineWarning() {
  const reason = isSecureContext ? "This browser has not stored the page" : `Offline use needs ${SECURE}`;
  return `The network is gone. ${reason}, so keep this tab open: it cannot be loaded again until the network is back.`;
}
