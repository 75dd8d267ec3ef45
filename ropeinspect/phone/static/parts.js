// The parts that every screen is made of. Text is only ever set as text, never as markup.

const DOUBLE_TAP_MS = 350;

// A screen is a function that gives its head, body and foot, and what the phone's Back button does there.
let screen = null;
let goBack = null;

function element(name, attributes = {}, ...children) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) made[key] = value;
    else if (value !== false) made.setAttribute(key, value);
  }
  made.append(...children.flat(3).filter(Boolean));
  return made;
}

function language() {
  return store.get("language") || "en";
}

// Words in the crew's language, with the English always beside them. Each of `keys` is a table and a key.
function sayAll(keys, between = ", ", after = "") {
  const said = (code) => keys.map(([table, key]) => DATA.words[code][table][key]).join(between) + after;
  const [own, english] = [said(language()), said("en")];
  return element(
    "span",
    { class: "words" },
    element("span", { lang: language() }, own),
    own !== english && element("small", { lang: "en" }, english),
  );
}

function say(key, after = "") {
  return sayAll([["page", key]], "", after);
}

function button(name, label, act, look = "") {
  return element("button", { type: "button", "data-do": name, class: look, onclick: act }, label);
}

function toggle(name, label, isOn, act, look = "") {
  const made = button(name, label, () => (act(), showAgain()), look);
  made.setAttribute("aria-pressed", String(Boolean(isOn)));
  return made;
}

function toggleMark(card, mark, label, look = "") {
  return toggle(
    mark,
    label,
    resultOf(card)[mark],
    () => change(card, (result) => (result[mark] = !result[mark])),
    look,
  );
}

function picture(name) {
  return element("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(DATA.pictures[name])}` });
}

function banner(look, ...children) {
  return element("div", { class: `banner ${look}`, role: "alert" }, children);
}

function row(...children) {
  return element("div", { class: "row" }, children);
}

function grid(children) {
  return element("div", { class: "grid" }, children);
}

function textBox(name, label, value, longest, keep) {
  const box = element("input", {
    type: "text",
    id: name,
    maxlength: longest,
    autocomplete: "off",
    oninput: () => keep(box.value),
  });
  box.value = value;
  return element("label", {}, label, box);
}

function stopBanner(card) {
  return resultOf(card).stop && banner("stop", say("stop"));
}

function titleBar(card, back, title) {
  return element(
    "nav",
    {},
    button("back", "‹", back, "arrow"),
    element("h1", {}, element("b", {}, card.tag), title),
  );
}

// Stop is said at the foot, so that no picture or counter moves under a thumb when it appears.
function cardScreen(card, title, back, body, foot) {
  return { back, head: titleBar(card, back, title), body, foot: [stopBanner(card), foot] };
}

// A gloved thumb bounces, and its second tap must not mark the next rope.
function ignoreSecondTap() {
  const buttons = [...document.querySelectorAll("footer button:enabled")];
  const lock = (isLocked) =>
    buttons.forEach((each) => (each.disabled = each.classList.toggle("turning", isLocked)));
  lock(true);
  setTimeout(() => lock(false), DOUBLE_TAP_MS);
}

function draw(scrolled) {
  const { head, body, foot, back, look = "" } = screen();
  const main = element("main", { onscroll: showMore }, body);
  goBack = back;
  document.body.className = look;
  document.body.replaceChildren(element("header", {}, head), main, element("footer", {}, foot));
  showStatus();
  main.scrollTop = scrolled;
  showMore();
}

function showMore() {
  const main = document.querySelector("main");
  document
    .querySelector("footer")
    .classList.toggle("more", main.scrollHeight - main.scrollTop - main.clientHeight > 12);
}

function show(next) {
  screen = next;
  draw(0);
  ignoreSecondTap();
}

function showAgain() {
  const isTyping = document.activeElement && document.activeElement.matches("input[type=text]");
  if (!isTyping) draw(document.querySelector("main").scrollTop);
}

// Only these parts are drawn again when the laptop answers, so that nothing moves under a thumb.
function showStatus() {
  for (const part of document.querySelectorAll("[data-status]")) {
    part.replaceChildren(...STATUS[part.dataset.status]().flat(2).filter(Boolean));
  }
}

function status(name) {
  return element("div", { "data-status": name });
}

// The card as the laptop last gave it.
function cardNow(card) {
  return round.cards.find((each) => each.rope === card.rope && each.fitting === card.fitting) || card;
}
