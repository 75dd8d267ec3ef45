// Starting up.

function takeToken() {
  if (link.served && location.hash.length > 1) store.put(`token ${link.id}`, location.hash.slice(1));
}

async function start() {
  await store.open();
  takeToken();
  const kept = store.get(`round ${link.id}`);
  round = DATA.round || (kept ? kept.round : null);
  if (round) begin();
  else show(waitingScreen);
  sendSoon(0);

  if (store.otherTabs) {
    store.otherTabs.onmessage = ({ data: [key, value] }) => {
      store.remember(key, value);
      if (key.startsWith("result ")) showAgain();
    };
  }
  window.addEventListener("hashchange", () => (takeToken(), sendSoon(0)));
  window.addEventListener("online", () => sendSoon(0));
  document.addEventListener("visibilitychange", async () => {
    if (document.hidden) return;
    await store.readAgain();
    showAgain();
    sendSoon(0);
  });
  // The phone's Back button goes back one screen, and does not leave the page.
  document.addEventListener("click", () => history.state || history.pushState("in the round", ""));
  window.addEventListener("popstate", () => {
    if (!goBack) return;
    history.pushState("in the round", "");
    goBack();
  });
}

start();
