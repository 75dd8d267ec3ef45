// The result for each rope, in the shape that the laptop reads. No rule is here: a card brings its own limits.

const DAY_MS = 86400000;
const KEPT_DAYS = 30;

let round = null;

function keyOf(card) {
  // A rope that has been cut or moved since is a new card, and its old result is still sent.
  return `result ${round.id} ${card.rope} ${card.fitting}`;
}

function blankMarks() {
  return {
    nothing_else_found: false,
    greased: false,
    painted: false,
    found: false,
    stop: false,
    worn: false,
    other: false,
    places: [],
    termination_damage: [],
    termination_breaks: 0,
    faults: [],
    note: "",
    photos: [],
  };
}

function resultOf(card) {
  const kept = store.get(keyOf(card));
  return kept ? kept.result : blankMarks();
}

function localTime() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 19);
}

// Every change is kept and sent at once, since whoever finds a kink may walk straight to the officer.
function change(card, edit) {
  const result = JSON.parse(JSON.stringify(resultOf(card)));
  const hadStopped = result.stop;
  edit(result);
  Object.assign(result, {
    id: result.id || randomId(),
    revision: (result.revision || 0) + 1,
    round: round.id,
    round_day: round.day,
    rope: card.rope,
    tag: card.tag,
    position: card.position,
    fitting: card.fitting,
    unit: isMeasured(result) && result.unit ? result.unit : card.unit,
    by: store.get("name"),
    at: localTime(),
    stop: stops(card, result),
  });
  store.put(keyOf(card), { key: keyOf(card), ship: round.ship, changed: Date.now(), result });
  if (result.stop && !hadStopped && navigator.vibrate) navigator.vibrate([300, 100, 300]);
  sendSoon();
}

function placeIn(result, station) {
  const place = result.places.find((each) => each.station === station.name);
  return place || { station: station.name, where: "", diameter: "", corrosion: null, damage: [], counts: {} };
}

function changePlace(card, station, edit) {
  change(card, (result) => {
    const place = placeIn(result, station);
    if (!result.places.includes(place)) result.places.push(place);
    edit(place);
  });
}

function diameterStops(station, typed) {
  const reading = Number(typed);
  return (
    typed !== "" &&
    ((station.least !== null && reading < station.least) || (station.most !== null && reading > station.most))
  );
}

function countStops(limit, count) {
  return Boolean(limit) && count >= limit;
}

function stops(card, result) {
  const listed = (key, words) => words.some((word) => card.stopping[key].includes(word));
  const atStation = (station) => {
    const place = placeIn(result, station);
    return (
      diameterStops(station, place.diameter) ||
      listed("damage", place.damage) ||
      listed("corrosion", [place.corrosion]) ||
      card.counts.some((count) => countStops(count.stop, place.counts[count.key]))
    );
  };
  return (
    card.stations.some(atStation) ||
    listed("termination_damage", result.termination_damage) ||
    listed("faults", result.faults) ||
    countStops(card.end_stop, result.termination_breaks)
  );
}

// Each thing that was found, as a table and a key of the words.
function findingsIn(result) {
  const found = result.places.flatMap((place) => [
    ...place.damage.map((kind) => ["damage", kind]),
    ...(place.corrosion ? [["corrosion", place.corrosion]] : []),
    ...(Object.values(place.counts).some(Boolean) ? [["page", "broken_wires"]] : []),
  ]);
  found.push(...result.termination_damage.map((kind) => ["fitting", kind]));
  found.push(...result.faults.map((kind) => ["faults", kind]));
  if (result.termination_breaks) found.push(["counts", "termination_breaks"]);
  if (result.worn) found.push(["page", "worn"]);
  if (result.other) found.push(["page", "other"]);
  return found;
}

function reportsSomething(result) {
  return result.found || result.stop;
}

function isMarked(result) {
  return result.nothing_else_found || reportsSomething(result);
}

function isMeasured(result) {
  return result.places.some((place) => place.diameter);
}

function hasAnyMark(result) {
  return (
    isMarked(result) || result.greased || result.painted || isMeasured(result) || result.photos.length > 0
  );
}

// This ship's results from every round that the phone has had, so that a late one is never left behind.
function allResults() {
  return store
    .all("result ")
    .filter((kept) => kept.ship === round.ship)
    .map((kept) => kept.result);
}

function forgetOldRounds() {
  const oldest = Date.now() - KEPT_DAYS * DAY_MS;
  for (const { key, changed, result } of store.all("result ")) {
    if (changed < oldest && hasLeftThePhone(result)) {
      [key, `sent ${result.id}`, `filed ${result.id}`, ...result.photos.map((id) => `sent ${id}`)].forEach(
        (each) => store.put(each, undefined),
      );
      result.photos.forEach((id) => store.putPhoto(id, undefined));
    }
  }
  for (const kept of store.all("round ")) {
    if (kept.got < oldest && kept.round.id !== round.id) {
      ["round", "token", "at", "done"].forEach((name) => store.put(`${name} ${kept.round.id}`, undefined));
    }
  }
}
