// Keeps the site working offline. The build puts `const BUILD = { version, files }` above this text.
//
// The page itself comes from the network whenever that answers in time, so a new build is seen on the next visit.
// Every other file has its content's hash in its name and can never be stale.
const PREFIX = `namesake ${self.registration.scope} `;
const CACHE = PREFIX + BUILD.version;
const PATIENCE_MS = 3000;

self.addEventListener("install", (event) => {
  const fresh = BUILD.files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(fresh).then(() => self.skipWaiting())));
});

self.addEventListener("activate", (event) => event.waitUntil(takeOver()));

async function takeOver() {
  // The build before this one is kept, for tabs that are still running it.
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function page(request) {
  const kept = await caches.match("./", { cacheName: CACHE, ignoreVary: true });
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!kept) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((response) => (response.status < 500 ? response : kept)).catch(() => kept), late]);
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.slice(self.registration.scope.length).replace(/[?#].*/, "");
  if (request.method !== "GET" || !request.url.startsWith(self.registration.scope)) return;
  if (path === "" || path === "index.html") event.respondWith(page(request));
  else event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
});
