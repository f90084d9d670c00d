// The editable source, with its line numbers and the marks of findings.
"use strict";

/** @typedef {[[number, number], [number, number]]} Place The line and column of a start and an end. */

const source = {
  field: document.getElementById("source"),
  /** Where each line starts in the field's text. */
  starts: [0],

  /** Draws the numbers and marks for the text that the field has. */
  draw(findings = []) {
    const text = this.field.value;
    this.starts = [0, ...Array.from(text.matchAll(/\n/g), (it) => it.index + 1)];
    document.getElementById("numbers").textContent = this.starts.map((_, it) => it + 1).join("\n");

    const marks = findings.flatMap(({ severity, places }) =>
      places.map((place) => ({ severity, range: this.range(place) })),
    );
    const pieces = document.createDocumentFragment();
    let copied = 0;
    for (const { severity, range } of marks.sort((a, b) => a.range[0] - b.range[0])) {
      const [start, end] = range;
      if (start < copied) continue;
      const mark = document.createElement("mark");
      mark.style.setProperty("--colour", `var(--${severity})`);
      mark.textContent = text.slice(start, end);
      pieces.append(text.slice(copied, start), mark);
      copied = end;
    }
    // Without this, a last line that is empty would have no height.
    pieces.append(text.slice(copied), "\n");
    document.getElementById("backdrop").replaceChildren(pieces);
  },

  /** @param {Place} place */
  range(place) {
    const text = this.field.value;
    return place.map(([line, column]) => {
      // Columns count characters, and JavaScript counts some of those as two.
      let offset = this.starts[line - 1] ?? text.length;
      for (let count = 1; count < column; count++) offset += text.codePointAt(offset) > 0xffff ? 2 : 1;
      return offset;
    });
  },

  /** Selects a place, and brings it into view. @param {Place} place */
  reveal(place) {
    const [[line, column]] = place;
    const scroller = document.getElementById("scroller");
    const { lineHeight, fontSize } = getComputedStyle(this.field);
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(...this.range(place));
    scroller.scrollTo({
      top: line * parseFloat(lineHeight) - scroller.clientHeight / 2,
      // A character is about 0.6 of the font's size.
      left: column * 0.6 * parseFloat(fontSize) - scroller.clientWidth / 3,
    });
    scroller.scrollIntoView({ block: "nearest" });
  },
};
