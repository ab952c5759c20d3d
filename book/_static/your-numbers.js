// Each chapter's form. It sends what was typed to Python as text, and typesets the solution that comes back.
(() => {
  const letters = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

  // A list takes a text from an address in any spelling. One that it lacks is added, so that Python can say why not.
  function fill(control, text) {
    if (!control.options) return void (control.value = text);
    const option = [...control.options].find((each) => letters(each.value) === letters(text));
    (option ?? control.appendChild(new Option(text, text))).selected = true;
  }

  // The hint or the choices of a field that depends on the scheme. A list keeps its place, so a ring becomes a sun.
  function followScheme(control, scheme) {
    const { hint, choices } = JSON.parse(control.dataset.byScheme ?? "{}")[scheme] ?? {};
    if (hint) control.closest(".field").querySelector(".hint").textContent = hint;
    if (!choices) return;
    const place = Math.min(control.selectedIndex, choices.length - 1);
    control.replaceChildren(...choices.map((word) => new Option(word)));
    control.selectedIndex = place;
  }

  function link(name, text) {
    const marked = name.endsWith(".csv") ? ["\ufeff", text] : [text]; // Excel needs the mark
    const href = URL.createObjectURL(new Blob(marked, { type: "application/octet-stream" }));
    return Object.assign(document.createElement("a"), { href, download: name, textContent: `Save ${name}` });
  }

  function printAlone(output) {
    output.classList.add("printed-alone");
    addEventListener("afterprint", () => output.classList.remove("printed-alone"), { once: true });
    print();
  }

  function connect(form) {
    const controls = [...form.querySelectorAll("input, select")];
    const part = (selector) => form.querySelector(selector);
    const [output, status, stop, submit] = ["output", ".status", ".stop", "[type=submit]"].map(part);
    const python = new BookPython(form.dataset);
    const job = () => ({
      method: form.dataset.method,
      fields: Object.fromEntries(controls.map((control) => [control.name, [control.dataset.kind, control.value]])),
    });
    const isTyped = (other) => JSON.stringify(other) === JSON.stringify(job());
    const example = job();
    let shown = example;
    let latest;

    const setBusy = (busy, words) => {
      if (!busy && document.activeElement === stop) submit.focus();
      form.setAttribute("aria-busy", busy);
      stop.hidden = !busy;
      status.textContent = words;
    };

    // Words beside the fields: a fault in the one that is named, or notes on how the others were read.
    const remark = (words = {}, faulty = "") => {
      for (const control of controls) {
        control.setAttribute("aria-invalid", control.name === faulty);
        control.nextElementSibling.textContent = words[control.name] ?? "";
      }
    };

    const showSolution = async (answer) => {
      await MathJax.startup.promise;
      MathJax.typesetClear([output]);
      output.innerHTML = answer.html; // gearbook has escaped everything but its own tags
      part(".files").replaceChildren(...Object.entries(answer.files).map(([name, text]) => link(name, text)));
      const typesetting = MathJax.typesetPromise([output]);
      addPauseButtons(output);
      await typesetting;
    };

    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const sent = (latest = job());
      if (!stop.hidden && !python.starting) python.stop();
      if (location.protocol !== "file:") {
        const query = new URLSearchParams(controls.map((control) => [control.name, control.value]));
        history.replaceState(null, "", `?${query}#your-numbers`);
      }
      remark();
      const answer = await python.ask(sent, (words) => setBusy(true, words));
      if (sent !== latest) return;
      if (!answer.error) {
        shown = sent;
        await showSolution(answer);
        if (sent !== latest) return;
      }
      form.classList.toggle("stale", !isTyped(shown));
      if (!isTyped(sent) && (answer.field || !answer.error)) {
        setBusy(false, "The numbers were changed meanwhile. Press “Work it out” again.");
      } else if (answer.field) {
        remark({ [answer.field]: answer.error }, answer.field);
        setBusy(false, "Nothing was worked out. See the message beside the field.");
      } else {
        remark(answer.notes);
        setBusy(false, answer.error ?? "Worked out for your numbers.");
      }
    });

    form.addEventListener("input", ({ target }) => {
      if (target.name === "scheme") controls.forEach((control) => followScheme(control, target.value));
      target.setAttribute("aria-invalid", false);
      target.nextElementSibling.textContent = "";
      form.classList.toggle("stale", !isTyped(shown));
      if (stop.hidden) status.textContent = "";
      python.prepare(example);
    });
    stop.addEventListener("click", () => python.stop("Stopped."));
    part(".print").addEventListener("click", () => printAlone(output));
    for (const button of form.querySelectorAll("[data-file]")) {
      button.addEventListener("click", async () => {
        const tell = (words) => (part(".saving").textContent = words);
        const answer = await python.ask({ ...shown, save: button.dataset.file }, tell);
        tell(answer.error ?? "");
        if (answer.text) link(button.dataset.file, answer.text).click();
      });
    }

    // A shared link fills the fields, but fetches nothing until the reader types or asks.
    const shared = new URLSearchParams(location.search);
    for (const control of controls) {
      followScheme(control, form.elements.scheme?.value);
      if (shared.has(control.name)) fill(control, shared.get(control.name));
    }
    if (!isTyped(example)) {
      form.classList.add("stale");
      status.textContent = "These numbers came with the link. Press “Work it out”.";
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll("form.your-numbers").forEach(connect);
    document.querySelector(".launchers a")?.addEventListener("click", (event) => {
      if (location.protocol !== "file:") return;
      event.preventDefault();
      document.querySelector(".launchers [role=status]").textContent = BookPython.AS_FILE;
    });
  });
})();
