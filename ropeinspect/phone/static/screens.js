// The screens about the whole round: who is doing it, the list, and whether the results have gone.

const ROLES = ["boatswain", "seaman", "mate"];

let savedFile = "";

const STATUS = {
  short() {
    const waiting = unsent().length;
    return [link.served && allResults().length > 0 && (waiting ? say("not_sent") : say("sent", " ✓"))];
  },

  trouble() {
    return [
      !store.keeps && banner("warn", say("not_kept")),
      link.isSuperseded && banner("warn", say("expired")),
    ];
  },

  whole() {
    const waiting = unsent().length;
    if (savedFile) return [banner("note", say("give_file"), element("p", {}, savedFile))];
    if (!link.served || allResults().length === 0) return [];
    if (!waiting) return [banner("note", say("sent", " ✓"))];
    return [banner("warn", say("not_sent", `: ${waiting}`)), whyNotSent()];
  },
};

function whyNotSent() {
  if (link.state === "expired" || link.state === "refused") return banner("warn", say(link.state));
  const tips = ["help_officer", "help_wifi"].map((key) => element("li", {}, say(key)));
  return link.state === "away" && banner("note", say("no_laptop"), element("ul", {}, tips));
}

function languages() {
  const choice = ([code, words]) =>
    toggle(
      code,
      element("span", { lang: code }, words.name),
      code === language(),
      () => store.put("language", code),
      "small",
    );
  return element("div", { class: "languages" }, Object.entries(DATA.words).map(choice));
}

function heading(title) {
  const about =
    round && element("p", { class: "fine" }, [round.vessel, round.day].filter(Boolean).join(" · "));
  return element("div", { class: "plate top" }, element("h1", {}, title), about);
}

function waitingScreen() {
  const body = [languages(), whyNotSent() || banner("note", say("loading"))];
  return { head: heading(say("title")), body, foot: [] };
}

function whoScreen() {
  const name = store.get("name") || "";
  const isRole = ROLES.some((key) => DATA.words.en.page[key] === name);
  const role = (key) =>
    toggle(
      key,
      say(key),
      name === DATA.words.en.page[key],
      () => store.put("name", DATA.words.en.page[key]),
      "small",
    );
  const start = button(
    "start",
    say("start"),
    () => (store.put(`at ${round.id}`, store.get(`at ${round.id}`) || ""), begin()),
    "strong",
  );
  const keepName = (text) => {
    store.put("name", text.trim());
    start.disabled = !text.trim();
    document.querySelectorAll(".roles button").forEach((each) => each.setAttribute("aria-pressed", "false"));
  };
  start.disabled = !name;
  return {
    head: heading(say("title")),
    body: [
      status("trouble"),
      languages(),
      language() !== "en" && element("p", { class: "fine" }, say("model_made")),
      element("h2", {}, say("who")),
      element("div", { class: "row roles" }, ROLES.map(role)),
      textBox("name", say("your_name"), isRole ? "" : name, DATA.limits.name, keepName),
      link.served && element("p", { class: "fine" }, say("help_offline")),
    ],
    foot: start,
  };
}

function standingOf(card) {
  const result = resultOf(card);
  const other = doneByOthers(card);
  if (result.stop) return ["stop", say("stop")];
  if (isStopped(card)) return ["stop", say("do_not_use")];
  if (result.found) return ["warn", say("tell")];
  if (result.nothing_else_found) return ["marked", say("noted", " ✓")];
  if (other)
    return [other.found ? "warn" : "marked", say(other.found ? "found_by" : "done_by", `: ${other.by}`)];
  return ["", say("not_marked")];
}

function listScreen() {
  const line = (card) => {
    const [look, words] = standingOf(card);
    const name = element(
      "span",
      { class: "what" },
      element("b", {}, card.tag),
      element("span", { class: "fine" }, card.where),
    );
    return button("rope", row(name, words), () => showRope(card), `line ${look}`);
  };
  const isPressing = (card) => ["stop", "warn"].includes(standingOf(card)[0]);
  const marked = round.cards.filter((card) => !isLeft(card)).length;
  const saveFile = async () => {
    savedFile = await saveResultFile();
    showAgain();
  };
  const sendNow = () => ((savedFile = ""), send());
  return {
    head: heading(say("marked", `: ${marked} / ${round.cards.length}`)),
    body: [
      status("trouble"),
      round.cards.filter((card) => resultOf(card).stop).map(line),
      status("whole"),
      round.cards.filter((card) => isPressing(card) && !resultOf(card).stop).map(line),
      element("p", { class: "fine" }, say("officer_decides")),
      round.cards.filter((card) => !isPressing(card)).map(line),
      button("who", say("language"), () => show(whoScreen), "small"),
    ],
    foot: row(
      button("save-file", say("save_file"), saveFile, link.served ? "" : "strong"),
      link.served && button("send", say("send"), sendNow, "strong"),
    ),
  };
}

function showList() {
  savedFile = "";
  show(listScreen);
}

// Go on from wherever the round was left.
function begin() {
  forgetOldRounds();
  const at = store.get(`at ${round.id}`);
  if (at === undefined || !store.get("name")) return show(whoScreen);
  const last = round.cards.find((card) => card.rope === at);
  const card = last && !resultOf(last).nothing_else_found ? last : round.cards.find(isLeft);
  return card ? showRope(card) : showList();
}
