// Sorts a table by the column whose heading is pressed. Figures sort by their unrounded values,
// largest first; text sorts in the reader's language; empty cells always come last.
"use strict";
document.addEventListener("click", (event) => {
  const heading = event.target.closest("th");
  if (!heading) return;
  const text = heading.classList.contains("text");
  const sorted = heading.getAttribute("aria-sort");
  const rising = sorted ? sorted === "descending" : text;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", rising ? "ascending" : "descending");

  const collator = new Intl.Collator(undefined, { numeric: true });
  const compare = text ? collator.compare : (a, b) => Number(a) - Number(b);
  const body = heading.closest("table").tBodies[0];
  const rows = Array.from(body.rows, (row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: text ? cell.textContent : cell.dataset.v || "" };
  });
  rows.sort((a, b) => {
    if (a.key === "" || b.key === "") return (a.key === "") - (b.key === "");
    return (rising ? 1 : -1) * compare(a.key, b.key);
  });
  for (const { row } of rows) body.appendChild(row);
  heading.closest(".rows").scrollTop = 0;
});
