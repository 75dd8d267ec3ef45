// Saying what was found: where it is, and which of the field card's pictures it looks like.

function flipWord(list, word) {
  return list.includes(word) ? list.filter((each) => each !== word) : [...list, word];
}

// The photos that a rope had before "Found something" was tapped say nothing of what was found.
let photosBefore = 0;

function saysSomething(card) {
  const result = resultOf(card);
  return findingsIn(result).length > 0 || result.note.trim() !== "" || result.photos.length > photosBefore;
}

function beginFound(card) {
  const before = resultOf(card);
  photosBefore = before.found ? 0 : before.photos.length;
  change(card, (result) => Object.assign(result, { found: true, nothing_else_found: false }));
  // Going back with nothing chosen takes it back, since the button may have been hit by mistake.
  const back = () => {
    const wasSound = !before.found && before.nothing_else_found;
    if (!saysSomething(card))
      change(card, (result) => Object.assign(result, { found: false, nothing_else_found: wasSound }));
    showRope(card);
  };
  const named = card.stations.filter((each) => each.name);
  if (card.faults) show(() => faultsScreen(card, back));
  else if (named.length === 1 && !stationName(card, named[0])) show(() => kindsScreen(card, named[0], back));
  else show(() => whereScreen(card, back));
}

function whereScreen(card, back) {
  const here = () => show(() => whereScreen(card, back));
  const choice = (station) => {
    const isChosen = findingsIn({ ...blankMarks(), places: [placeIn(resultOf(card), station)] }).length > 0;
    return button(
      "place",
      stationName(card, station),
      () => show(() => kindsScreen(card, station, here)),
      isChosen ? "chosen" : "",
    );
  };
  return cardScreen(card, say("where"), back, card.stations.map(choice));
}

function noteAndPhoto(card, here) {
  const result = resultOf(card);
  const done = button("done", say("done"), () => showRope(card), "strong");
  const keepNote = (text) => {
    change(card, (each) => (each.note = text));
    done.disabled = !saysSomething(card);
  };
  done.disabled = !saysSomething(card);
  return {
    note: textBox("note", say("note"), result.note, DATA.limits.note, keepNote),
    foot: row(photoButton(card, here), done),
  };
}

function kindsScreen(card, station, back) {
  const result = resultOf(card);
  const place = placeIn(result, station);
  const here = () => show(() => kindsScreen(card, station, back));
  const kind = (key, image, isChosen, next) =>
    button(
      key,
      [picture(image), say(key)],
      () => show(() => next(card, station, here)),
      isChosen ? "tile chosen" : "tile",
    );
  const { note, foot } = noteAndPhoto(card, here);
  const keepWhere = (text) => changePlace(card, station, (each) => (each.where = text));
  const kinds = grid([
    kind("broken_wires", "crown-breaks", Object.values(place.counts).some(Boolean), countsScreen),
    kind("damage", "kink", place.damage.length > 0, damageScreen),
    kind("rust", "corrosion-pitting", place.corrosion, rustScreen),
    kind(
      "end_fitting",
      "fitting-cracked",
      result.termination_damage.length > 0 || result.termination_breaks,
      fittingScreen,
    ),
    toggleMark(card, "worn", [picture("worn-flats"), say("worn")], "tile"),
    toggleMark(card, "other", [element("b", { class: "sign" }, "?"), say("other")], "tile"),
  ]);
  const elsewhere = !station.name && [
    textBox("where", say("where"), place.where, DATA.limits.name, keepWhere),
    diameterButton(card, station, here),
  ];
  return cardScreen(card, stationName(card, station) || say("found"), back, [kinds, elsewhere, note], foot);
}

function picturesScreen(card, title, back, body, isWhole = true) {
  const done = button("done", say("done"), back, "strong");
  done.disabled = !isWhole;
  return cardScreen(card, say(title), back, body, done);
}

function tiles(table, prefix, isChosen, choose) {
  const tile = (word) =>
    toggle(
      word,
      [picture(prefix + word), sayAll([[table, word]])],
      isChosen(word),
      () => choose(word),
      "tile",
    );
  return grid(Object.keys(DATA.words.en[table]).map(tile));
}

function damageScreen(card, station, back) {
  const place = placeIn(resultOf(card), station);
  const choose = (word) => changePlace(card, station, (each) => (each.damage = flipWord(each.damage, word)));
  return picturesScreen(
    card,
    "damage",
    back,
    tiles("damage", "", (word) => place.damage.includes(word), choose),
  );
}

function rustScreen(card, station, back) {
  const place = placeIn(resultOf(card), station);
  const choose = (word) =>
    changePlace(card, station, (each) => (each.corrosion = each.corrosion === word ? null : word));
  return picturesScreen(
    card,
    "rust",
    back,
    tiles("corrosion", "corrosion-", (word) => place.corrosion === word, choose),
  );
}

function fittingScreen(card, station, back) {
  const result = resultOf(card);
  const choose = (word) =>
    change(card, (each) => (each.termination_damage = flipWord(each.termination_damage, word)));
  const count = (number) => change(card, (each) => (each.termination_breaks = number || 0));
  return picturesScreen(card, "end_fitting", back, [
    counter(
      "termination_breaks",
      sayAll([["counts", "termination_breaks"]]),
      result.termination_breaks,
      card.end_stop,
      count,
    ),
    tiles("fitting", "fitting-", (word) => result.termination_damage.includes(word), choose),
  ]);
}

// A count that was never touched is not sent, since it was not counted.
function counter(key, label, number, limit, keep, isWanted = false) {
  const step = (next) => () => (keep(next), showAgain());
  const isBlank = number === undefined;
  return element(
    "div",
    { class: `counter ${countStops(limit, number) ? "stop" : isWanted ? "due" : ""}`, "data-count": key },
    element(
      "div",
      { class: "what" },
      label,
      Boolean(limit) && element("span", { class: "figure" }, say("stop_from", `: ${limit}`)),
    ),
    button("fewer", "−", step(isBlank ? 0 : number > 0 ? number - 1 : undefined)),
    element("output", {}, isBlank ? "–" : String(number)),
    button("more", "+", step(Math.min((number || 0) + 1, 999))),
  );
}

function countsScreen(card, station, back) {
  const place = placeIn(resultOf(card), station);
  // Once there is a break, the rules need these counts too, and he is at the rope only now.
  const isWanted = (count) =>
    count.needed && place.counts[count.key] === undefined && Object.values(place.counts).some(Boolean);
  const one = (count) => {
    const keep = (number) =>
      changePlace(card, station, (each) =>
        number === undefined ? delete each.counts[count.key] : (each.counts[count.key] = number),
      );
    const label = sayAll([["counts", count.lay ? count.key : "broken_wires"]]);
    return counter(count.key, label, place.counts[count.key], count.stop, keep, isWanted(count));
  };
  const over = (counts, image, name) =>
    counts.length > 0 && [
      element(
        "div",
        { class: "over" },
        image && picture(image),
        element("span", {}, name, element("b", {}, counts[0].over)),
      ),
      counts.map(one),
    ];
  const body = [
    element("p", { class: "fine" }, say("count_over", ":")),
    card.counts.filter((count) => !count.lay).map((count) => over([count])),
    over(
      card.counts.filter((count) => count.lay),
      "lay-length",
      say("one_lay"),
    ),
  ];
  return picturesScreen(card, "broken_wires", back, body, !card.counts.some(isWanted));
}

function faultsScreen(card, back) {
  const here = () => show(() => faultsScreen(card, back));
  const { note, foot } = noteAndPhoto(card, here);
  const tile = (word) => {
    const choose = () => change(card, (each) => (each.faults = flipWord(each.faults, word)));
    return toggle(word, sayAll([["faults", word]]), resultOf(card).faults.includes(word), choose);
  };
  const faults = grid([...card.faults.map(tile), toggleMark(card, "other", say("other"))]);
  return cardScreen(card, say("found"), back, [faults, note], foot);
}
