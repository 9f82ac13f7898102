// A table of approximations grows to the right. Its earliest columns go when the latest need their room.

export function dropColumnsThatDoNotFit(table: HTMLTableElement): void {
  const rows = [...table.rows];
  const drop = (count: number) => {
    for (const { cells } of rows) {
      for (const cell of cells) cell.toggleAttribute("data-unseen", cell.cellIndex >= 1 && cell.cellIndex <= count);
    }
  };
  drop(0);
  table.removeAttribute("data-wraps");
  let excess = table.offsetWidth - (table.parentElement?.clientWidth ?? Infinity);
  // The starting states and the last column always stay.
  const widths = [...(rows[0]?.cells ?? [])].slice(1, -1).map((cell) => cell.getBoundingClientRect().width);
  let count = 0;
  for (const width of widths) {
    if (excess <= 0) break;
    excess -= width;
    count++;
  }
  drop(count);
  table.toggleAttribute("data-wraps", excess > 0);
}
