// Getting results to the laptop: answers first and then photos, each marked as sent only on its receipt.

const RETRY_MS = 15000;
const SOON_MS = 500;
const PATIENCE_MS = { answers: 10000, photo: 45000 };

const link = {
  served: DATA.round === null,
  id: DATA.round ? DATA.round.id : location.pathname.slice(1),
  // One of "untried", "answered", "away", "expired" and "refused".
  state: "untried",
  // A later round has been handed out.
  isSuperseded: false,
  busy: false,
  again: false,
  timer: 0,
};

class Expired extends Error {}

async function ask(method, path, body, patience) {
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), patience);
  try {
    const headers = { Authorization: `Bearer ${store.get(`token ${link.id}`) || ""}` };
    const response = await fetch(`/${link.id}/${path}`, {
      method,
      body,
      headers,
      signal: giveUp.signal,
      cache: "no-store",
    });
    if (response.status === 403) throw new Expired();
    return response.ok ? await response.json() : null;
  } finally {
    clearTimeout(timer);
  }
}

function answerIsSent(result) {
  return (store.get(`sent ${result.id}`) || 0) >= result.revision;
}

function isSent(result) {
  return answerIsSent(result) && result.photos.every((id) => store.get(`sent ${id}`));
}

function hasLeftThePhone(result) {
  return isSent(result) || store.get(`filed ${result.id}`) >= result.revision;
}

function unsent() {
  return allResults().filter((result) => !isSent(result));
}

function sendSoon(wait = SOON_MS) {
  clearTimeout(link.timer);
  if (link.served) link.timer = setTimeout(send, wait);
}

async function send() {
  link.again = link.busy;
  if (link.busy) return;
  link.busy = true;
  const [before, hadRound] = [link.state, round !== null];
  let changed = false;
  try {
    if (!round) await fetchRound();
    const answers = await sendAnswers();
    const photosTaken = await sendPhotos();
    link.state = answers.taken && photosTaken ? "answered" : "refused";
    if (answers.edition && answers.edition !== round.edition) {
      await fetchRound();
      changed = true;
    }
  } catch (error) {
    link.state = error instanceof Expired ? "expired" : "away";
  }
  link.busy = false;
  if (!hadRound && round) begin();
  else if (changed || (!round && link.state !== before)) showAgain();
  else showStatus();
  sendSoon(link.again ? SOON_MS : RETRY_MS);
}

async function fetchRound() {
  const got = await ask("GET", "round", undefined, PATIENCE_MS.answers);
  if (!got) throw new Error("no round");
  round = got;
  await store.put(`round ${round.id}`, { round, got: Date.now() });
}

async function sendAnswers() {
  // What stops a rope goes first, in case the Wi-Fi lasts only a moment.
  const waiting = allResults().filter((result) => !answerIsSent(result));
  waiting.sort((a, b) => reportsSomething(b) - reportsSomething(a));
  const outcome = { taken: true, edition: null };
  do {
    const batch = waiting.splice(0, DATA.limits.atOnce);
    const receipt = await ask("POST", "results", JSON.stringify(batch), PATIENCE_MS.answers);
    if (!receipt) return { taken: false, edition: null };
    for (const [n, result] of batch.entries()) {
      if (receipt.refusals[n] === null) await store.put(`sent ${result.id}`, result.revision);
      else outcome.taken = false;
    }
    outcome.edition = receipt.edition;
    link.isSuperseded = receipt.superseded;
    if (JSON.stringify(receipt.done) !== JSON.stringify(store.get(`done ${round.id}`)))
      store.put(`done ${round.id}`, receipt.done);
  } while (waiting.length);
  return outcome;
}

async function sendPhotos() {
  let taken = true;
  for (const result of allResults().filter(answerIsSent)) {
    for (const id of result.photos.filter((each) => !store.get(`sent ${each}`))) {
      const bytes = await store.photo(id);
      if (bytes && (await ask("PUT", `photos/${result.id}/${id}`, bytes, PATIENCE_MS.photo)))
        await store.put(`sent ${id}`, true);
      else taken = false;
      showStatus();
    }
  }
  return taken;
}

// What other phones have sent of this rope, any finding first.
function doneByOthers(card) {
  const own = new Set(allResults().map((result) => result.id));
  const done = (store.get(`done ${round.id}`) || []).filter(
    (each) => each.rope === card.rope && !own.has(each.id),
  );
  return done.sort((a, b) => b.stop - a.stop || b.found - a.found)[0];
}

function base64Of(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.onerror = reject;
    reader.readAsDataURL(new Blob([bytes]));
  });
}

async function saveResultFile() {
  const results = allResults().filter((result) => result.round === round.id || !hasLeftThePhone(result));
  const photos = {};
  for (const id of results.flatMap((result) => result.photos)) {
    const bytes = await store.photo(id);
    if (bytes) photos[id] = await base64Of(bytes);
  }
  const file = new Blob([JSON.stringify({ ...DATA.file, results, photos })], { type: "application/json" });
  const name = `rope-round-${localTime().slice(0, 16).replace(/[T:]/g, "-")}.json`;
  const anchor = element("a", { href: URL.createObjectURL(file), download: name });
  document.body.append(anchor);
  anchor.click();
  anchor.remove();
  results.forEach((result) => store.put(`filed ${result.id}`, result.revision));
  return name;
}
