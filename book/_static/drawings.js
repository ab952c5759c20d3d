// A button under each drawing that turns. It starts paused for a reader whose system asks for reduced motion.
function addPauseButtons(place) {
  for (const figure of place.querySelectorAll(".drawings figure:has(animateTransform)")) {
    const drawing = figure.querySelector("svg");
    const button = Object.assign(document.createElement("button"), { type: "button" });
    let paused = matchMedia("(prefers-reduced-motion: reduce)").matches;
    let inView = false; // out of sight, it would keep a core busy for nothing
    const update = () => {
      if (paused || !inView) drawing.pauseAnimations();
      else drawing.unpauseAnimations();
      button.textContent = paused ? "Play" : "Pause";
    };
    button.addEventListener("click", () => {
      paused = !paused;
      update();
    });
    new IntersectionObserver((changes) => {
      inView = changes.at(-1).isIntersecting;
      update();
    }).observe(figure);
    update();
    drawing.after(button);
  }
}

document.addEventListener("DOMContentLoaded", () => addPauseButtons(document));
