// MathJax 3 breaks no lines. A formula that is wider than its room is cut here into pieces, which overflow.css lets wrap.
const wrapFormulas = (() => {
  // Signs go by their Unicode numbers, as in MathJax's class names.
  const isSign = (node, codes) => {
    const sign = node.matches("mjx-texatom") && node.childElementCount === 1 ? node.firstElementChild : node;
    return sign.matches("mjx-mo") && codes.some((code) => sign.firstElementChild?.classList.contains(`mjx-c${code}`));
  };
  const isQuad = (node) => node.matches("mjx-mstyle") && parseFloat(node.querySelector(":scope > mjx-mspace")?.style.width) >= 1;
  // Where a line may break, from the best place to the worst. An operator stays behind, or "= 5" would pass for a result.
  const BREAKS = [
    (before) => isQuad(before),
    (_, after) => isSign(after, ["3D", "3C", "3E", "2248", "2260", "2264", "2265"]), // = < > ≈ ≠ ≤ ≥
    (before) => isSign(before, ["2B", "2212"]) && before.getAttribute("space") === "3", // + and − between terms
    (before) => isSign(before, ["22C5", "D7", "2F"]), // · × /
  ];
  const naturalWidths = new WeakMap();

  function cut(line, [mayBreak, ...worse]) {
    if (!mayBreak) return line.classList.add("uncut");
    const runs = [];
    let depth = 0; // of brackets, which are kept together
    for (const node of line.children) {
      if (!runs.length || (depth <= 0 && mayBreak(node.previousElementSibling, node))) runs.push([]);
      depth += isSign(node, ["28"]) - isSign(node, ["29"]);
      runs.at(-1).push(node);
    }
    for (const run of runs) {
      const piece = line.appendChild(document.createElement("mjx-piece"));
      piece.append(...run);
      cut(piece, worse);
    }
  }

  // Finds the lines inside whatever merely holds them, such as `aligned`. A matrix has brackets, and stays whole.
  function open(node) {
    const parts = [...node.children].filter((part) => !part.matches("mjx-tstrut, mjx-labels"));
    const holdsOne = parts.length === 1 && parts[0].matches("mjx-mtable, mjx-mstyle, mjx-texatom");
    node.classList.add("opened");
    if (holdsOne || node.matches("mjx-mtable, mjx-table, mjx-itable, mjx-mtr, mjx-mlabeledtr")) parts.forEach(open);
    else if (parts.length) cut(node, BREAKS);
  }

  function roomAround(formula) {
    let block = formula.parentElement;
    while (["inline", "contents"].includes(getComputedStyle(block).display)) block = block.parentElement;
    const { paddingLeft, paddingRight } = getComputedStyle(block);
    return block.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  }

  // A numbered equation has its width on the container, and any other on the formula inside.
  const widthOf = (formula) => naturalWidths.get(formula) ?? Math.max(formula.offsetWidth, formula.querySelector("mjx-math").offsetWidth);

  return (place) => {
    const formulas = [...place.querySelectorAll(".math > mjx-container")];
    // All are measured before any is changed, so that the page is laid out once.
    const sizes = formulas.map((formula) => [formula, widthOf(formula), roomAround(formula)]);
    for (const [formula, width, room] of sizes) {
      const isTooWide = room > 1 && width > room + 1;
      if (isTooWide && !naturalWidths.has(formula)) {
        naturalWidths.set(formula, width);
        open(formula.querySelector("mjx-math"));
      }
      if (isTooWide) formula.closest("p")?.classList.add("may-scroll"); // in case one piece is too wide
      formula.classList.toggle("wrapped", isTooWide);
    }
  };
})();
