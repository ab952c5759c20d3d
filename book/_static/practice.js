// The practice problems. Python has worked out each variant, and the ranges of answers that get each verdict.
(() => {
  function verdict({ spellings, windows }, typed, { rules, notRead, secondReading }) {
    if (!typed.trim()) return ["missing", "No answer is given."];
    const found = readings(typed.trim(), rules, spellings);
    if (!found.length) return ["not read", notRead];
    for (const [low, high, given] of windows) {
      const [value, by] = found.find(([value]) => low <= value && value <= high) ?? [];
      if (value === found[0][0]) return given;
      if (value === undefined || given[0] !== "right") continue;
      const [outcome, message] = secondReading[by];
      return [outcome, message.replace("#", Number(value.toPrecision(10)))];
    }
    return ["wrong", "Not right."];
  }

  const field = ([name, question]) =>
    `<p class="field"><label><span>${question.prompt}</span><input name="${name}" autocomplete="off"></label>` +
    '<span class="verdict" role="status"></span></p>';

  function connect(form) {
    const { variants, lines, ...reader } = JSON.parse(form.querySelector("script").textContent);
    const part = (selector) => form.querySelector(selector);
    let shown = 0;

    const showFields = () => {
      part(".fields").innerHTML = Object.entries(variants[shown].questions).map(field).join("");
      part(".status").textContent = `Set ${shown + 1} of ${variants.length}`;
    };

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      for (const input of form.querySelectorAll("input")) {
        const [outcome, message] = verdict(variants[shown].questions[input.name], input.value, reader);
        const place = input.closest(".field").querySelector(".verdict");
        place.dataset.outcome = outcome;
        place.textContent = message;
      }
    });
    form.addEventListener("input", ({ target }) => {
      const place = target.closest(".field").querySelector(".verdict");
      delete place.dataset.outcome;
      place.textContent = "";
    });
    part(".other").addEventListener("click", () => {
      shown = (shown + 1) % variants.length;
      window.MathJax?.typesetClear?.([form]);
      part("details").open = false;
      part(".statement").innerHTML = variants[shown].statement.map((line) => lines[line]).join("\n");
      part(".working").innerHTML = variants[shown].working;
      showFields();
      window.MathJax?.typesetPromise?.([form]);
    });
    showFields();
    part(".actions").hidden = false;
    window.MathJax?.startup?.promise.then(() => MathJax.typesetPromise([part(".fields")]));
  }

  document.addEventListener("DOMContentLoaded", () => document.querySelectorAll("form.practice").forEach(connect));
})();
