// A figure with its title and key, which can be saved as a picture or as a CSV file.
/* global words, element, COLOURS */
/* exported figureOf, csvButton, PICTURE */
const PICTURE = { scale: 2, margin: 16, line: 20, width: 900 };

/**
 * `key` has a sign, a colour and a text for each entry. `drawing` gives the figure anew, as a canvas of a
 * picture's width and scale, and `rows` gives its figures under their headings. A picture may need a longer key than the page.
 * It travels without the page, so it also gets the `caveats` that stand beside the figure there.
 */
function figureOf({ id, title, period, key = [], pictureKey = key, caveats = [], drawing, rows }, ...body) {
  const savePicture = async () => download(`${title}.png`, await pictureOf(title, period, await drawing(), pictureKey, caveats.filter(Boolean)));
  return element("figure", { id },
    element("figcaption", {}, title),
    body,
    element("ul", { class: "key" }, key.map(([sign, colour, text]) => element("li", {}, element("b", { style: `color:${colour}` }, sign), text))),
    element("div", { class: "controls" },
      element("button", { id: `${id}-png`, onclick: savePicture }, words.savePicture),
      csvButton(id, title, rows)));
}

/** The file names its source in a last column, which survives any sorting and filtering. */
function csvButton(id, title, rows) {
  const withSource = () => rows().map((row, place) => [...row, place === 0 ? words.sourceHeading : words.source]);
  return element("button", { id: `${id}-csv`, onclick: () => download(`${title}.csv`, csvOf(withSource())) }, words.saveFigures);
}

function download(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name.replace(/\s*[\\/:*?"<>|]+\s*/g, " - ") });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Excel takes its delimiter from the language, UTF-8 only after a mark, and some texts for formulas. */
function csvOf(rows) {
  const hasComma = (0.5).toLocaleString(words.locale).includes(",");
  const cellOf = (value) => {
    if (typeof value === "number") return hasComma ? `${value}`.replace(".", ",") : `${value}`;
    const text = (value ?? "").replace(/^(?=[\t\r]|\s*[-=+@＝＋－＠])/, "'");
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = rows.map((row) => `${row.map(cellOf).join(hasComma ? ";" : ",")}\r\n`);
  return new Blob(["\ufeff", ...lines], { type: "text/csv;charset=utf-8" });
}

/** Breaks a text between words, into lines that fit a picture. */
function linesOf(text) {
  const pen = Object.assign(element("canvas").getContext("2d"), { font: "13px system-ui, sans-serif" });
  const lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && pen.measureText(`${lines.at(-1)} ${word}`).width <= PICTURE.width) lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return lines;
}

function pictureOf(title, period, drawing, key, caveats) {
  const { scale, margin, line, width: room } = PICTURE;
  const footnotes = [...caveats, words.source].flatMap(linesOf);
  const height = drawing.height / scale + line;
  const canvas = element("canvas", { width: scale * (room + 2 * margin), height: scale * (height + 2 * margin + (key.length + footnotes.length + 2) * line) });
  const pen = canvas.getContext("2d");
  const write = (text, x, y, colour, font = "13px") => {
    Object.assign(pen, { fillStyle: colour, font: `${font} system-ui, sans-serif` });
    pen.fillText(text, margin + x, margin + y, room - x);
  };
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  write(title, 0, line - 6, COLOURS.ink, "bold 16px");
  write(`${words.title} · ${period}`, 0, 2 * line - 6, COLOURS.soft);
  pen.drawImage(drawing, margin, margin + 2 * line + 4, drawing.width / scale, drawing.height / scale);
  key.forEach(([sign, colour, text], place) => {
    write(sign, 0, height + (place + 2) * line, colour);
    write(text, line + 6, height + (place + 2) * line, COLOURS.soft);
  });
  footnotes.forEach((text, place) => write(text, 0, height + (key.length + place + 2.5) * line, COLOURS.soft));
  return new Promise((done) => canvas.toBlob(done));
}
