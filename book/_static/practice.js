// The practice problems. Python has worked out each variant, and the ranges of answers that get each verdict.
(() => {
  const DECIMAL = String.raw`[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,2})?`;
  const FRACTION = new RegExp(String.raw`^(${DECIMAL})(?:\s*[/:]\s*(${DECIMAL}))?$`, "i");
  const THOUSANDS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;

  // The numbers that a text may mean. There are two if a comma may mark either decimals or thousands.
  function readings(typed) {
    const text = typed.replace(/(\d)\s(?=\d{3}\b)/g, "$1").replace(/[−–]/g, "-");
    const found = [];
    const parts = FRACTION.exec(text);
    if (parts) found.push(Number(parts[1].replace(",", ".")) / Number((parts[2] ?? "1").replace(",", ".")));
    if (THOUSANDS.test(text)) found.push(Number(text.replaceAll(",", "")));
    return found.filter(Number.isFinite);
  }

  function verdict({ unit, windows }, typed) {
    let text = typed.trim();
    if (!text) return ["missing", "No answer is given."];
    if (unit && text.endsWith(unit)) text = text.slice(0, -unit.length).trim();
    const numbers = readings(text);
    if (!numbers.length) return ["not read", "This is not a number. Write it as 3.5, 3,5 or 7/2."];
    const fitting = windows.find(([low, high]) => numbers.some((number) => low <= number && number <= high));
    return fitting ? fitting[2] : ["wrong", "Not right."];
  }

  const field = ([name, question]) =>
    `<p class="field"><label><span>${question.prompt}</span><input name="${name}" autocomplete="off"></label>` +
    '<span class="verdict" role="status"></span></p>';

  function connect(form) {
    const variants = JSON.parse(form.querySelector("script").textContent);
    const part = (selector) => form.querySelector(selector);
    let shown = 0;

    const showFields = () => {
      part(".fields").innerHTML = Object.entries(variants[shown].questions).map(field).join("");
      part(".status").textContent = `Set ${shown + 1} of ${variants.length}`;
    };

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      for (const input of form.querySelectorAll("input")) {
        const [outcome, message] = verdict(variants[shown].questions[input.name], input.value);
        const place = input.closest(".field").querySelector(".verdict");
        place.dataset.outcome = outcome;
        place.textContent = message;
      }
    });
    part(".other").addEventListener("click", () => {
      shown = (shown + 1) % variants.length;
      window.MathJax?.typesetClear?.([form]);
      part("details").open = false;
      part(".statement").innerHTML = variants[shown].statement;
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
