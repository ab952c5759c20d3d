// What the theme leaves out for keyboards, screen readers and phones.
addEventListener("load", async () => {
  for (const summary of document.querySelectorAll(".bd-sidebar-primary details > summary")) {
    summary.setAttribute("aria-label", `Pages of ${summary.parentElement.previousElementSibling.textContent}`);
  }

  // The whole title of a solution opens it, though part of it is a link to its exercise.
  for (const link of document.querySelectorAll(".solution > .admonition-title a")) link.replaceWith(...link.childNodes);

  // On a phone, a wide figure scrolls sideways instead of shrinking until its letters cannot be read.
  for (const image of document.querySelectorAll("article :is(figure, .gallery-item) img")) {
    if (image.closest(".explorer")) continue; // it has frames that fit
    const frame = Object.assign(document.createElement("div"), { className: "figure-frame" });
    const shown = image.closest("a") ?? image;
    shown.replaceWith(frame);
    frame.append(shown);
    const usual = image.src.endsWith(".svg") ? image.naturalWidth : Math.min(image.naturalWidth, 680);
    image.style.setProperty("--readable", `${0.8 * usual}px`);
  }

  // A table's heading that is blank, or only a formula, needs words for a screen reader.
  await window.MathJax?.startup?.promise;
  for (const heading of document.querySelectorAll("article th")) {
    const formulas = [...heading.querySelectorAll("mjx-container")];
    const words = heading.textContent.trim();
    const prose = formulas.reduce((rest, formula) => rest.replace(formula.textContent, ""), words);
    if (/[\p{L}\d]/u.test(prose)) continue;
    formulas.forEach((formula) => formula.querySelector("mjx-assistive-mml")?.setAttribute("aria-hidden", true));
    heading.append(Object.assign(document.createElement("span"), { className: "visually-hidden", textContent: words || "Row" }));
  }
});

// After a search, Sphinx marks the words on the page, and fails on a drawing's title. This runs just before it.
addEventListener(
  "DOMContentLoaded",
  () => document.querySelectorAll("svg :is(title, desc, style)").forEach((part) => part.classList.add("nohighlight")),
  { capture: true },
);
