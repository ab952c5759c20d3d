// What is too wide for the page: a formula wraps if it can, and a box that still scrolls says so and takes the keyboard.
document.addEventListener("DOMContentLoaded", () => {
  const BOXES = "div.math, p.may-scroll, pre, table, .figure-frame, .pst-scrollable-table-container";
  const article = document.querySelector("article");
  if (!article) return;

  // The sides on which some of the box is out of sight.
  function hiddenSides(box) {
    const hidden = box.scrollWidth - box.clientWidth;
    if (hidden <= 1 || box.clientWidth <= 1 || getComputedStyle(box).overflowX === "visible") return "";
    if (box.scrollLeft < 1) return "right";
    return box.scrollLeft < hidden - 1 ? "left right" : "left";
  }

  function mark(box, sides) {
    if (sides === (box.dataset.more ?? "")) return;
    if (sides) {
      box.dataset.more = sides;
      box.tabIndex = 0;
    } else {
      delete box.dataset.more;
      box.removeAttribute("tabindex");
    }
  }

  let isDue = false;
  function refitSoon() {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      wrapFormulas(article);
      const boxes = [...article.querySelectorAll(BOXES)];
      boxes.map(hiddenSides).forEach((sides, place) => mark(boxes[place], sides));
    });
  }

  new ResizeObserver(refitSoon).observe(article); // the window changes, or something unfolds
  new MutationObserver(refitSoon).observe(article, { childList: true, subtree: true }); // something is typeset
  article.addEventListener("load", refitSoon, { capture: true });
  article.addEventListener("scroll", ({ target }) => target.dataset.more && mark(target, hiddenSides(target)), { capture: true });
});
