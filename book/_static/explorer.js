// Connects each explorer's range inputs to its precomputed frames. Without scripts the inputs stay hidden.
document.addEventListener("DOMContentLoaded", () => {
  const phone = matchMedia("screen and (max-width: 640px)");
  for (const sliders of document.querySelectorAll(".explorer .sliders")) {
    const image = sliders.closest(".explorer").querySelector("img");
    const inputs = [...sliders.querySelectorAll("input")];
    const update = () => {
      for (const input of inputs) {
        const text = JSON.parse(input.dataset.texts)[input.value];
        input.nextElementSibling.textContent = text;
        input.setAttribute("aria-valuetext", text);
      }
      const folder = sliders.dataset.frames + (phone.matches ? "narrow/" : "");
      image.src = `${folder}${inputs.map((input) => input.value).join("-")}.png`;
    };
    sliders.addEventListener("input", update);
    phone.addEventListener("change", update);
    sliders.hidden = false;
    update();
  }
});
