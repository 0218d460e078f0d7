// A figure with its title and key, which can be saved as a picture or as a CSV file.
/* global words, element, COLOURS */
/* exported figureOf, PICTURE */
const PICTURE = { scale: 2, margin: 16, line: 20, width: 900 };

/**
 * `key` has a sign, a colour and a text for each entry. `drawing` gives the figure anew, as a canvas of a
 * picture's width and scale, and `rows` gives its figures under their headings. A picture may need a longer key than the page.
 */
function figureOf({ id, title, period, key = [], pictureKey = key, drawing, rows }, ...body) {
  const save = async (kind, content) => download(`${title}.${kind}`, await content);
  return element("figure", { id },
    element("figcaption", {}, title),
    body,
    element("ul", { class: "key" }, key.map(([sign, colour, text]) => element("li", {}, element("b", { style: `color:${colour}` }, sign), text))),
    element("div", { class: "controls" },
      element("button", { id: `${id}-png`, onclick: async () => save("png", pictureOf(title, period, await drawing(), pictureKey)) }, words.savePicture),
      element("button", { id: `${id}-csv`, onclick: () => save("csv", csvOf(rows())) }, words.saveFigures)));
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

function pictureOf(title, period, drawing, key) {
  const { scale, margin, line, width: room } = PICTURE;
  const height = drawing.height / scale + line;
  const canvas = element("canvas", { width: scale * (room + 2 * margin), height: scale * (height + 2 * margin + (key.length + 3) * line) });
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
  write(words.source, 0, height + (key.length + 2.5) * line, COLOURS.soft);
  return new Promise((done) => canvas.toBlob(done));
}
