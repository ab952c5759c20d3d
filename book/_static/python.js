// The page's link to python-worker.js. Nothing is fetched until a form asks.
const BookPython = (() => {
  const WORKER = new URL("python-worker.js", document.currentScript.src);
  const AS_FILE =
    "A browser runs Python only in a page that is served, and this one was opened as a file. " +
    "Run “make serve” in the project, and open the address that it prints.";
  const UNREACHABLE =
    "Python could not be loaded. Check your connection and try again, or download the chapter and run it in Jupyter. " +
    "“Running the book” says how to build a copy that needs no internet.";

  return class {
    static AS_FILE = AS_FILE;
    #places;
    #worker;
    #starting = "";
    #tickets = 0;
    #open = new Map();

    constructor({ runtime, wheel }) {
      this.#places = { runtime: new URL(runtime, location).href, wheel: new URL(wheel, location).href };
    }

    // Start Python and work a job unseen. A failure is told only when the reader asks for an answer.
    prepare(request) {
      if (!this.#worker && location.protocol !== "file:") this.#send(request, { rehearsal: true });
    }

    // The answer of gearbook.forms.solve. It is an error too if Python cannot start, or is stopped.
    // `wheels` are the addresses of any packages that only this request needs.
    ask(request, showProgress, wheels = []) {
      if (location.protocol === "file:") return Promise.resolve({ error: AS_FILE });
      const ticket = ++this.#tickets;
      this.#send(request, { ticket, wheels: wheels.map((wheel) => new URL(wheel, location).href) });
      showProgress(this.#starting || "Working…");
      return new Promise((resolve) => this.#open.set(ticket, { resolve, showProgress }));
    }

    stop(error = "Stopped.") {
      this.#worker?.terminate();
      this.#worker = undefined;
      this.#starting = "";
      for (const { resolve } of this.#open.values()) resolve({ error });
      this.#open.clear();
    }

    #send(request, marks) {
      if (!this.#worker) {
        this.#starting = "Starting Python…";
        this.#worker = new Worker(WORKER, { type: "module" });
        this.#worker.onmessage = ({ data }) => this.#receive(data);
        this.#worker.onerror = () => this.stop(UNREACHABLE);
      }
      this.#worker.postMessage({ ...this.#places, ...marks, request: JSON.stringify(request) });
    }

    #receive({ progress, unreachable, ticket, answer }) {
      if (unreachable) return this.stop(UNREACHABLE);
      this.#starting = progress ?? "";
      if (progress) return this.#open.forEach(({ showProgress }) => showProgress(progress));
      this.#open.get(ticket)?.resolve(answer);
      this.#open.delete(ticket);
    }

    get starting() {
      return Boolean(this.#starting) && !this.#starting.startsWith("Step 3");
    }
  };
})();
