// Photos are shrunk here. Drawing one on a canvas also turns it upright and drops its GPS position.

const QUALITIES = [0.8, 0.6, 0.4, 0.2];

async function shrunk(file) {
  const image = element("img", { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    const scale = Math.min(1, DATA.limits.photoSide / Math.max(image.naturalWidth, image.naturalHeight));
    const [width, height] = [image.naturalWidth, image.naturalHeight].map((side) =>
      Math.max(1, Math.round(side * scale)),
    );
    const canvas = element("canvas", { width, height });
    const pen = canvas.getContext("2d");
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    pen.drawImage(image, 0, 0, width, height);
    for (const quality of QUALITIES) {
      const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", quality));
      // Safari can fail to store a Blob, and stores its bytes.
      if (jpeg.size <= DATA.limits.photoBytes) return await new Response(jpeg).arrayBuffer();
    }
    throw new Error("too large");
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

async function addPhotos(card, files) {
  let trouble = "";
  for (const file of files) {
    if (resultOf(card).photos.length >= DATA.limits.photos) return "photos_full";
    try {
      const id = randomId();
      await store.putPhoto(id, await shrunk(file));
      change(card, (result) => result.photos.push(id));
    } catch (error) {
      trouble = "photo_failed";
    }
  }
  return trouble;
}

function removePhoto(card, id) {
  change(card, (result) => (result.photos = result.photos.filter((each) => each !== id)));
  store.putPhoto(id, undefined);
}

function thumbnail(id) {
  const image = element("img", {
    alt: DATA.words.en.page.photo,
    onload: () => URL.revokeObjectURL(image.src),
  });
  store
    .photo(id)
    .then((bytes) => bytes && (image.src = URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" }))));
  return image;
}

function photoButton(card, back, look = "") {
  const taken = resultOf(card).photos.length;
  const open = () => show(() => photoScreen(cardNow(card), back));
  return button("photo", say("photo", taken ? ` (${taken})` : ""), open, look);
}

function photoScreen(card, back, trouble = "") {
  const again = (said) => show(() => photoScreen(cardNow(card), back, said));
  const picker = (key, attributes) => {
    const input = element("input", { type: "file", accept: "image/*", hidden: true, id: key, ...attributes });
    input.onchange = async () => again(await addPhotos(card, [...input.files]));
    return [input, button(`take-${key}`, say(key), () => input.click(), "strong")];
  };
  const photos = resultOf(card).photos.map((id) => {
    const remove = button("remove", say("remove"), () => (removePhoto(card, id), again()), "small");
    return element("div", { class: "photo" }, thumbnail(id), remove);
  });
  const pickers = row(picker("camera", { capture: "environment" }), picker("gallery", { multiple: true }));
  const body = [trouble && banner("warn", say(trouble)), grid(photos)];
  return cardScreen(card, say("photo"), back, body, [pickers, button("done", say("done"), back)]);
}
