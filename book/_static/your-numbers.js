// Each chapter's form. It sends what was typed to python-worker.js as text, and typesets the solution that comes back.
(() => {
  const WORKER = new URL("python-worker.js", document.currentScript.src);
  const AS_FILE =
    "A browser runs Python only in a page that is served, and this one was opened as a file. " +
    "Run “make serve” in the project, and open the address that it prints.";
  const UNREACHABLE =
    "Python could not be loaded. Check your connection and try again, or download the chapter and run it in Jupyter. " +
    "“Running the book” says how to build a copy that needs no internet.";

  function connect(form) {
    const inputs = [...form.querySelectorAll("input")];
    const [output, status, stop, files] = ["output", ".status", ".stop", ".files"].map((s) => form.querySelector(s));
    const submit = form.querySelector("[type=submit]");
    let worker;

    const setBusy = (busy, words) => {
      if (!busy && document.activeElement === stop) submit.focus();
      form.setAttribute("aria-busy", busy);
      stop.hidden = !busy;
      status.textContent = words;
    };

    const abandon = (words) => {
      worker?.terminate();
      worker = undefined;
      setBusy(false, words);
    };

    const showFault = (name, message) => {
      for (const input of inputs) {
        input.setAttribute("aria-invalid", input.name === name);
        input.nextElementSibling.textContent = input.name === name ? message : "";
      }
    };

    const offer = ([name, text]) => {
      const href = URL.createObjectURL(new Blob(["\ufeff", text], { type: "text/csv" }));
      return Object.assign(document.createElement("a"), { href, download: name, textContent: `Save ${name}` });
    };

    const showSolution = async (answer) => {
      MathJax.typesetClear([output]);
      output.innerHTML = answer.html; // gearbook.text has escaped everything but its own tags
      files.replaceChildren(...Object.entries(answer.files).map(offer));
      await MathJax.typesetPromise([output]);
      form.classList.remove("stale");
      setBusy(false, "Worked out for your numbers.");
    };

    const receive = ({ data }) => {
      if (data.progress) return setBusy(true, data.progress);
      if (data.unreachable) return abandon(UNREACHABLE);
      if (data.crash) return abandon(`The calculation failed: ${data.crash}`);
      if (!data.error) return showSolution(data);
      showFault(data.field, data.error);
      setBusy(false, data.field ? "Nothing was worked out. See the message beside the field." : data.error);
    };

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (location.protocol === "file:") return setBusy(false, AS_FILE);
      if (!stop.hidden) abandon("");
      const query = new URLSearchParams(inputs.map((input) => [input.name, input.value]));
      history.replaceState(null, "", `?${query}#your-numbers`);
      showFault();
      setBusy(true, "Working…");
      if (!worker) {
        worker = new Worker(WORKER, { type: "module" });
        worker.onmessage = receive;
        worker.onerror = () => abandon(UNREACHABLE);
      }
      const fields = Object.fromEntries(inputs.map((input) => [input.name, [input.dataset.kind, input.value]]));
      worker.postMessage({
        runtime: new URL(form.dataset.runtime, location).href,
        wheel: new URL(form.dataset.wheel, location).href,
        request: JSON.stringify({ method: form.dataset.method, fields }),
      });
    });
    stop.addEventListener("click", () => abandon("Stopped."));
    form.addEventListener("input", () => form.classList.add("stale"));

    // A shared link fills the fields, but fetches nothing until the reader asks.
    const shared = new URLSearchParams(location.search);
    for (const input of inputs) input.value = shared.get(input.name) ?? input.defaultValue;
    if (inputs.some((input) => input.value !== input.defaultValue)) {
      form.classList.add("stale");
      status.textContent = "These numbers came with the link. Press “Work it out”.";
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll("form.your-numbers").forEach(connect);
    document.querySelector(".launchers a")?.addEventListener("click", (event) => {
      if (location.protocol !== "file:") return;
      event.preventDefault();
      document.querySelector(".launchers [role=status]").textContent = AS_FILE;
    });
  });
})();
