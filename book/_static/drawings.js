// A button under each drawing that turns. It starts paused for a reader whose system asks for reduced motion.
function addPauseButtons(place) {
  for (const figure of place.querySelectorAll(".drawings figure:has(animateTransform)")) {
    const drawing = figure.querySelector("svg");
    const button = Object.assign(document.createElement("button"), { type: "button" });
    const setPaused = (paused) => {
      if (paused) drawing.pauseAnimations();
      else drawing.unpauseAnimations();
      button.textContent = paused ? "Play" : "Pause";
    };
    button.addEventListener("click", () => setPaused(!drawing.animationsPaused()));
    setPaused(matchMedia("(prefers-reduced-motion: reduce)").matches);
    drawing.after(button);
  }
}

document.addEventListener("DOMContentLoaded", () => addPauseButtons(document));
