// One rope to a screen, and the keypad for its diameter.

const understood = new Set();

function showRope(card) {
  store.put(`at ${round.id}`, card.rope);
  show(() => {
    const now = cardNow(card);
    return isStopped(now) && !understood.has(now.rope) ? stoppedScreen(now) : ropeScreen(now);
  });
}

function isStopped(card) {
  const other = doneByOthers(card);
  return card.state === "stopped" || Boolean(other && other.stop);
}

function turnOf(card) {
  return round.cards.findIndex((each) => each.rope === card.rope);
}

function isLeft(card) {
  return !isMarked(resultOf(card)) && !doneByOthers(card);
}

function showNextLeft(card) {
  const next = round.cards.slice(turnOf(card) + 1).find(isLeft);
  if (next) showRope(next);
  else showList();
}

function ropeBar(card) {
  const turn = turnOf(card);
  const step = (by) => () => (round.cards[turn + by] ? showRope(round.cards[turn + by]) : showList());
  const list = button(
    "list",
    [element("b", {}, `☰ ${turn + 1} / ${round.cards.length}`), status("short")],
    showList,
    "middle",
  );
  return element(
    "nav",
    {},
    button("previous", "‹", step(-1), "arrow"),
    list,
    button("next", "›", step(1), "arrow"),
  );
}

function namePlate(card) {
  const what = card.kind === "wire-rope" ? card.designation : sayAll([["kinds", card.kind]]);
  return element(
    "div",
    { class: "plate" },
    element("h1", {}, card.tag),
    card.where && element("p", { class: "where" }, card.where),
    element("p", { class: "fine" }, what),
  );
}

function stoppedScreen(card) {
  const goOn = () => (understood.add(card.rope), showRope(card));
  return {
    look: "stopped",
    back: showList,
    head: ropeBar(card),
    body: [
      element("div", { class: "shout", role: "alert" }, say("do_not_use")),
      namePlate(card),
      element("p", { lang: "en" }, card.why),
      byAnotherPhone(card),
    ],
    foot: button("understood", say("understood"), goOn, "tall"),
  };
}

function isMeasuring(card) {
  return card.tasks.includes("measure") || isMeasured(resultOf(card));
}

function lacksDiameter(card, station) {
  return !station.optional && !placeIn(resultOf(card), station).diameter;
}

// On a monthly look, what is already on record is only a reminder.
function foundBefore(card) {
  const what = card.before.length > 0 && sayAll(card.before);
  return isMeasuring(card)
    ? banner("note", say("found_before"), what)
    : what && banner("note", say("last", ":"), what);
}

function ropeScreen(card) {
  const result = resultOf(card);
  const findings = findingsIn(result);
  const here = () => showRope(card);
  const shown = card.stations.filter(
    (each) => (each.name && isMeasuring(card)) || placeIn(result, each).diameter,
  );
  return {
    back: showList,
    head: [ropeBar(card), stopBanner(card) || (isStopped(card) && banner("stop", say("do_not_use")))],
    body: [
      status("trouble"),
      card.state === "restricted" &&
        banner("warn", say("restricted"), element("p", { lang: "en" }, card.why)),
      namePlate(card),
      byAnotherPhone(card),
      result.found && banner("warn", !result.stop && say("tell"), findings.length > 0 && sayAll(findings)),
      !reportsSomething(result) && result.nothing_else_found && banner("note", say("noted", ": ✓")),
      card.before && !result.found && foundBefore(card),
      shown.map((station) => diameterButton(card, station, here)),
      tools(card, shown.length > 0),
      card.faults
        ? checklist(card)
        : shown.length > 0 && element("p", { class: "fine" }, say("whole_length")),
      hasAnyMark(result) && button("clear", say("clear"), () => show(() => clearScreen(card)), "small"),
    ],
    foot: answers(card, result),
  };
}

function byAnotherPhone(card) {
  const other = doneByOthers(card);
  return (
    other && banner(other.found ? "warn" : "note", say(other.found ? "found_by" : "done_by", `: ${other.by}`))
  );
}

function checklist(card) {
  return element(
    "p",
    { class: "fine" },
    say("check_for", ":"),
    sayAll(card.faults.map((fault) => ["faults", fault])),
  );
}

function tools(card, showsDiameters) {
  const here = () => showRope(card);
  const isWire = card.stations.length > 0;
  return row(
    (isWire || card.tasks.includes("grease")) && toggleMark(card, "greased", say("greased"), "small"),
    card.colour && toggleMark(card, "painted", say("painted", `: ${card.colour}`), "small"),
    isWire &&
      !showsDiameters &&
      button("measure", say("diameter"), () => showKeypad(card, card.stations[0], here), "small"),
    photoButton(card, here, "small"),
  );
}

// The large button states all that is due. A rope with a finding is never offered "Sound".
function answers(card, result) {
  const due = [
    ["grease", "greased"],
    ["paint", "painted"],
  ]
    .filter(([task]) => card.tasks.includes(task))
    .map(([, mark]) => mark);
  const left = due.filter((mark) => !result[mark]);
  const finish = (marks) => () => {
    change(card, (each) => ["nothing_else_found", ...marks].forEach((mark) => (each[mark] = true)));
    showNextLeft(card);
  };
  const found = button("found", say("found"), () => beginFound(card), "warn");
  if (reportsSomething(result))
    return [found, button("nothing-else", say("nothing_else"), finish([]), "strong tall")];
  const unmeasured = isMeasuring(card) && card.stations.some((each) => lacksDiameter(card, each));
  const also = [...left, ...(unmeasured ? ["not_measured"] : [])].map((key) => ["page", key]);
  const label = [say("sound"), also.length > 0 && element("span", { class: "also" }, sayAll(also, " · "))];
  return [
    row(left.length > 0 && button("sound-only", say("sound_only"), finish([])), found),
    button("sound", label, finish(left), "strong tall"),
  ];
}

function clearScreen(card) {
  const back = () => showRope(card);
  const clear = () => {
    resultOf(card).photos.forEach((id) => store.putPhoto(id, undefined));
    change(card, (result) => Object.assign(result, blankMarks()));
    back();
  };
  return {
    back,
    head: titleBar(card, back, say("clear")),
    body: [banner("warn", say("clear_sure")), button("clear-now", say("clear"), clear)],
    foot: button("keep", say("back"), back, "strong tall"),
  };
}

function stationName(card, station) {
  if (!station.name) return say("elsewhere");
  const isOnlyOne = card.stations.length === 2 && station.name === "station 1";
  return !isOnlyOne && element("span", {}, [station.name, station.distance].filter(Boolean).join(", "));
}

function figures(card, station) {
  const figure = (key, text) => element("span", { class: "figure" }, say(key), element("b", {}, text));
  const limit = (key, reading) => figure(key, `${reading.toFixed(card.decimals)} ${card.unit}`);
  const isSwollen = station.most !== null && Number(placeIn(resultOf(card), station).diameter) > station.most;
  return element(
    "span",
    { class: "figures" },
    station.last && figure("last", station.last),
    isSwollen
      ? limit("stop_from", station.most + 10 ** -card.decimals)
      : station.least !== null && limit("stop_below", station.least),
  );
}

function diameterButton(card, station, back) {
  const typed = placeIn(resultOf(card), station).diameter;
  const [isDue, isOut] = [lacksDiameter(card, station), diameterStops(station, typed)];
  const what = element(
    "span",
    { class: "what" },
    say(isOut ? "check_number" : isDue ? "to_measure" : "diameter"),
    stationName(card, station),
  );
  const reading = element("b", { class: "reading" }, `${typed || "__"} ${card.unit}`);
  const look = isOut ? "stop" : isDue ? "due" : "";
  return button(
    "diameter",
    [row(what, reading), figures(card, station)],
    () => showKeypad(card, station, back),
    `diameter ${look}`,
  );
}

function showKeypad(card, station, back) {
  const before = placeIn(resultOf(card), station).diameter;
  let [typed, isUntouched, isDoubted] = [before, true, false];
  const shape = new RegExp(`^(\\d{1,3}(\\.\\d{0,${card.decimals}})?)?$`);
  const press = (key) => () => {
    // A digit starts a new reading, and is never added to the old one.
    const start = isUntouched && key !== "⌫" ? "" : typed;
    const next = key === "⌫" ? start.slice(0, -1) : start === "" && key === "." ? "0." : start + key;
    [typed, isUntouched, isDoubted] = [shape.test(next) ? next : start, false, false];
    showAgain();
  };
  const isKept = () => {
    const reading = typed.replace(/\.$/, "");
    const [least, most] = card.believed || [Number.MIN_VALUE, Infinity];
    isDoubted = reading !== "" && !(Number(reading) >= least && Number(reading) <= most);
    if (isDoubted) showAgain();
    else if (reading !== before) changePlace(card, station, (place) => (place.diameter = reading));
    return !isDoubted;
  };
  const done = () => {
    if (!isKept()) return;
    const next = card.stations
      .slice(card.stations.indexOf(station) + 1)
      .find((each) => lacksDiameter(card, each));
    if (next && typed && !reportsSomething(resultOf(card))) showKeypad(card, next, back);
    else back();
  };
  // Going back keeps the reading too. One that cannot be right is dropped, but only after that is said.
  const leave = () => (isDoubted || isKept()) && back();
  const keys = [..."123456789.0⌫"].map((key) => button(`key-${key}`, key, press(key)));
  show(() => ({
    back: leave,
    head: titleBar(card, leave, stationName(card, station) || say("diameter")),
    body: [
      element("output", {}, `${typed || "__"} ${card.unit}`),
      isDoubted ? banner("warn", say("check_number")) : figures(card, station),
    ],
    foot: [element("div", { class: "keys" }, keys), button("keep", say("done"), done, "strong")],
  }));
}
