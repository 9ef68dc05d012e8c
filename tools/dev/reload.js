/* global location */
// Runs in the console's page, and reloads it after a newer build. It polls the gateway, because the page's content
// security policy allows no other server.
const loaded = Number(new URL(import.meta.url).search.slice(1));

setInterval(async () => {
  const reply = await fetch('/assets/build.txt', { cache: 'no-store' }).catch(() => undefined);
  if (reply?.ok && Number(await reply.text()) > loaded) location.reload();
}, 1000);
