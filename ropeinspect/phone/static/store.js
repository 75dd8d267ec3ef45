// What the phone keeps. IndexedDB outlasts a killed browser, where localStorage loses its last write.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);

const store = {
  database: null,
  // Photos have a table of their own, so that starting up does not read them.
  memory: { state: new Map(), photos: new Map() },
  keeps: true,
  // A second tab must know of a finding at once, or its "Sound" would write over it.
  otherTabs: window.BroadcastChannel && new BroadcastChannel("ropeinspect"),

  async open() {
    try {
      const opening = indexedDB.open("ropeinspect", 1);
      opening.onupgradeneeded = () =>
        Object.keys(this.memory).forEach((name) => opening.result.createObjectStore(name));
      this.database = await answerTo(opening);
      await this.readAgain();
    } catch (error) {
      this.keeps = false;
    }
  },

  // A tab that was asleep has heard nothing from the others.
  async readAgain() {
    if (!this.keeps) return;
    const table = this.database.transaction("state").objectStore("state");
    const [keys, values] = await Promise.all([answerTo(table.getAllKeys()), answerTo(table.getAll())]);
    keys.forEach((key, n) => this.memory.state.set(key, values[n]));
  },

  get(key) {
    return this.memory.state.get(key);
  },

  all(prefix) {
    return [...this.memory.state].filter(([key]) => key.startsWith(prefix)).map(([, value]) => value);
  },

  // The value undefined removes the key.
  put(key, value) {
    this.remember(key, value);
    if (this.otherTabs) this.otherTabs.postMessage([key, value]);
    return this.write("state", key, value);
  },

  remember(key, value) {
    if (value === undefined) this.memory.state.delete(key);
    else this.memory.state.set(key, value);
  },

  async putPhoto(id, bytes) {
    this.memory.photos.delete(id);
    if (!(await this.write("photos", id, bytes)) && bytes) this.memory.photos.set(id, bytes);
  },

  async photo(id) {
    if (this.memory.photos.has(id) || !this.database) return this.memory.photos.get(id);
    return answerTo(this.database.transaction("photos").objectStore("photos").get(id));
  },

  async write(name, key, value) {
    try {
      const transaction = this.database.transaction(name, "readwrite", { durability: "strict" });
      if (value === undefined) transaction.objectStore(name).delete(key);
      else transaction.objectStore(name).put(value, key);
      if (transaction.commit) transaction.commit();
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onerror = transaction.onabort = reject;
      });
      return true;
    } catch (error) {
      this.keeps = false;
      showStatus();
      return false;
    }
  },
};

function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function randomId() {
  return [...crypto.getRandomValues(new Uint8Array(10))]
    .map((byte) => byte.toString(16).padStart(2, "0"))
    .join("");
}
