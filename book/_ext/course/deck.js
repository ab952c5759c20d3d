// Starts a deck: typesets its slides and notes, and gives each slide the largest type that fits.
const LARGEST_TYPE = 34;
const LEAST_TYPE = 22;
const FOOT = 32; // kept free for the arrows, and the numbers of figure and slide

function spills(slide) {
  const frame = slide.getBoundingClientRect();
  const parts = slide.querySelectorAll(":scope > *, p, table, svg[role=img]");
  const tooWide = (formula) => parseFloat(getComputedStyle(formula).minWidth) > formula.parentElement.clientWidth;
  return (
    [...slide.querySelectorAll("mjx-container[display]")].some(tooWide) ||
    [...parts].map((part) => part.getBoundingClientRect()).some((box) => box.bottom > frame.bottom - FOOT || box.right > frame.right - 20)
  );
}

function fit(slide) {
  const section = slide.parentElement;
  section.style.display = "block";
  for (let size = LARGEST_TYPE; size >= LEAST_TYPE; size--) {
    slide.style.fontSize = `${size}px`;
    if (!spills(slide)) break;
  }
  section.style.display = "";
}

function holdStill() {
  for (const drawing of document.querySelectorAll(".drawings svg")) {
    drawing.querySelectorAll("animateTransform").forEach((motion) => motion.remove());
  }
  document.body.classList.add("printable");
}

addEventListener("load", async () => {
  await MathJax.startup.promise;
  Reveal.on("pdf-ready", holdStill);
  // The speaker's window has no MathJax. It copies the notes as they are typeset here.
  MathJax.typeset([".slide", ".notes"]);
  document.querySelectorAll(".slide").forEach(fit);
  Reveal.initialize({
    width: 1280, height: 720, margin: 0, center: false, hash: true, slideNumber: "c", transition: "none",
    controlsTutorial: false, pdfMaxPagesPerSlide: 1, pdfSeparateFragments: false, plugins: [RevealNotes],
  });
});
