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

  // A browser may refuse storage, or hold anything in it. The problems then start afresh.
  const keyOf = (form) => `planetary-gear-synthesis:${form.id}`;
  function recall(form) {
    try {
      return JSON.parse(localStorage.getItem(keyOf(form))) ?? {};
    } catch {
      return {};
    }
  }
  function remember(form, place) {
    try {
      localStorage.setItem(keyOf(form), JSON.stringify(place));
    } catch {}
  }

  // A set is known by its answers, so that what was typed is never put to other numbers in a later edition.
  const signature = ({ questions }) => Object.entries(questions).map(([name, { windows }]) => [name, windows[0]?.slice(0, 2)]).join();

  function connect(form) {
    const { variants, lines, ...reader } = JSON.parse(form.querySelector("script").textContent);
    const part = (selector) => form.querySelector(selector);
    const inputs = () => [...form.querySelectorAll("input")];
    const verdictBy = (input) => input.closest(".field").querySelector(".verdict");
    let shown = 0;

    const showFields = () => {
      part(".fields").innerHTML = Object.entries(variants[shown].questions).map(field).join("");
      part(".status").textContent = `Set ${shown + 1} of ${variants.length}`;
    };
    const showProblem = () => {
      part(".statement").innerHTML = variants[shown].statement.map((line) => lines[line]).join("\n");
      part(".working").innerHTML = variants[shown].working;
    };
    const check = (input) => {
      const [outcome, message] = verdict(variants[shown].questions[input.name], input.value, reader);
      verdictBy(input).dataset.outcome = outcome;
      verdictBy(input).textContent = message;
    };

    // Verdicts are not stored, only which answers had one. They are worked out again.
    const keepPlace = () => {
      const answers = inputs().map((input) => [input.name, { typed: input.value, isChecked: "outcome" in verdictBy(input).dataset }]);
      const isOpen = part("details").open;
      remember(form, { shown, signature: signature(variants[shown]), answers: Object.fromEntries(answers), isOpen });
    };
    const resume = (place) => {
      const isKnown = variants.some((variant, set) => set === place.shown && signature(variant) === place.signature);
      if (!isKnown) return showFields();
      shown = place.shown;
      if (shown) showProblem();
      showFields();
      for (const input of inputs()) {
        const { typed, isChecked } = place.answers?.[input.name] ?? {};
        if (typeof typed === "string") input.value = typed;
        if (isChecked === true) check(input);
      }
      part("details").open = place.isOpen === true;
    };

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      inputs().forEach(check);
      keepPlace();
    });
    form.addEventListener("input", ({ target }) => {
      delete verdictBy(target).dataset.outcome;
      verdictBy(target).textContent = "";
      keepPlace();
    });
    part("details").addEventListener("toggle", keepPlace);
    part(".other").addEventListener("click", () => {
      shown = (shown + 1) % variants.length;
      window.MathJax?.typesetClear?.([form]);
      part("details").open = false;
      showProblem();
      showFields();
      keepPlace();
      window.MathJax?.typesetPromise?.([form]);
    });
    resume(recall(form));
    part(".actions").hidden = false;
    window.MathJax?.startup?.promise.then(() => MathJax.typesetPromise([form]));
  }

  document.addEventListener("DOMContentLoaded", () => document.querySelectorAll("form.practice").forEach(connect));
})();
