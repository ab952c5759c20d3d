// The forms of the chapters and the workbench. Each sends what was typed to Python as text, and typesets the answer.
(() => {
  const FAULT_DELAY = 400; // ms, so that a number which is half typed draws no complaint
  const takers = new Map(); // by method, the function that fills its form and works it out
  let python; // the forms of a page share one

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
    const part = (selector) => form.querySelector(selector);
    const [output, status, stop, submit] = ["output", ".status", ".stop", "[type=submit]"].map(part);
    const { method } = form.dataset;
    const workbench = "workbench" in form.dataset;
    const isLive = "live" in form.dataset;
    const fields = new FormFields(form);
    const job = () => ({ method, fields: fields.entries, workbench });
    const isTyped = (other) => JSON.stringify(other) === JSON.stringify(job());
    const example = job();
    let shown = example;
    let latest;
    let isRunning = false;
    let faultTimer;
    python ??= new BookPython(form.dataset);

    const setBusy = (busy, words) => {
      if (!busy && document.activeElement === stop) submit.focus();
      form.setAttribute("aria-busy", busy);
      stop.hidden = !busy;
      status.textContent = words;
    };

    const putInAddress = () => {
      if (location.protocol === "file:") return;
      const query = new URLSearchParams({ ...(workbench && { job: method }), ...fields.texts });
      history.replaceState(null, "", `?${query}#${workbench ? form.closest("section").id : "your-numbers"}`);
    };

    const showSolution = async (answer) => {
      await MathJax.startup.promise;
      MathJax.typesetClear([output]);
      output.innerHTML = answer.html; // gearbook has escaped everything but its own tags
      part(".files").replaceChildren(...Object.entries(answer.files).map(([name, text]) => link(name, text)));
      addPauseButtons(output);
      if (!workbench) return MathJax.typesetPromise([output]);
      await MathJax.typesetPromise([part(".answer")]);
      if (!document.hidden) await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      await MathJax.typesetPromise([part(".working")]);
    };

    const report = (sent, answer) => {
      form.classList.toggle("stale", !isTyped(shown));
      if (!isTyped(sent) && (answer.field || !answer.error)) {
        setBusy(false, "The numbers were changed meanwhile. Press “Work it out” again.");
      } else if (answer.field) {
        fields.remark({ [answer.field]: answer.error }, answer.field);
        setBusy(false, "Nothing was worked out. See the message beside the field.");
      } else {
        fields.remark(answer.notes);
        setBusy(false, answer.error ?? "Worked out for your numbers.");
      }
    };

    // A live form lets its job end, since stopping Python takes seconds to undo, and then works the newest numbers.
    async function workOut({ isTyping = false } = {}) {
      clearTimeout(faultTimer);
      putInAddress();
      if (isRunning && isLive) return;
      if (isRunning && !python.starting) python.stop();
      const sent = (latest = job());
      isRunning = true;
      if (!isLive) fields.remark();
      const answer = await python.ask(sent, (words) => setBusy(true, words));
      const isOutdated = () => sent !== latest || (isLive && !isTyped(sent) && answer.error !== "Stopped.");
      if (!answer.error && !isOutdated()) {
        shown = sent;
        await showSolution(answer);
      }
      if (sent !== latest) return;
      isRunning = false;
      if (isOutdated()) workOut({ isTyping });
      else if (isTyping && answer.field) faultTimer = setTimeout(report, FAULT_DELAY, sent, answer);
      else report(sent, answer);
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      workOut();
    });
    form.addEventListener("input", () => {
      if (isLive) return workOut({ isTyping: true });
      form.classList.toggle("stale", !isTyped(shown));
      if (stop.hidden) status.textContent = "";
      python.prepare(example);
    });
    stop.addEventListener("click", () => python.stop());
    part(".print").addEventListener("click", () => printAlone(output));
    for (const button of form.querySelectorAll("[data-file]")) {
      button.addEventListener("click", async () => {
        const tell = (words) => (part(".saving").textContent = words);
        const { file, wheels } = button.dataset;
        const answer = await python.ask({ ...shown, save: file }, tell, wheels?.split(" "));
        tell(answer.error ?? "");
        if (answer.text) link(file, answer.text).click();
      });
    }

    takers.set(method, (texts, button) => {
      fields.fill(texts);
      if (!form.contains(button)) form.closest("section").scrollIntoView();
      if (output.contains(button) || !form.contains(button)) output.focus({ preventScroll: true });
      form.classList.toggle("stale", !form.contains(button));
      workOut();
    });

    // A shared link fills the fields, but fetches nothing until the reader types or asks.
    const shared = Object.fromEntries(new URLSearchParams(location.search));
    if (!workbench || shared.job === method) fields.fill(shared);
    if (!isTyped(example)) {
      form.classList.add("stale");
      status.textContent = "These numbers came with the link. Press “Work it out”.";
    }
  }

  document.addEventListener("click", ({ target }) => {
    const button = target.closest?.("button.offer");
    if (!button) return;
    const { method, texts } = JSON.parse(button.dataset.job);
    takers.get(method)(texts, button);
  });

  document.addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll(".mesh-rows").forEach(connectMeshRows);
    document.querySelectorAll("form.your-numbers").forEach(connect);
    document.querySelector(".launchers a")?.addEventListener("click", (event) => {
      if (location.protocol !== "file:") return;
      event.preventDefault();
      document.querySelector(".launchers [role=status]").textContent = BookPython.AS_FILE;
    });
  });
})();
