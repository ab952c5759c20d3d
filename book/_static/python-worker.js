// Runs gearbook.forms in Pyodide, away from the page. What the reader typed reaches Python as an argument, never as code.
let started;
let pyodide;
let hasDxf = false;
let waiting = 0;

async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response.arrayBuffer();
}

async function start(runtime, wheel) {
  postMessage({ progress: "Step 1 of 3: fetching Python. This takes a while the first time…" });
  const [{ loadPyodide }, archive] = await Promise.all([import(`${runtime}pyodide.mjs`), fetched(wheel)]);
  pyodide = await loadPyodide({ indexURL: runtime, packages: ["numpy"] });
  postMessage({ progress: "Step 2 of 3: loading the book’s package…" });
  pyodide.unpackArchive(archive, "wheel");
  const forms = pyodide.pyimport("gearbook.forms");
  postMessage({ progress: "Step 3 of 3: working…" });
  await new Promise((resolve) => setTimeout(resolve)); // so that a request sent meanwhile is counted
  return forms.solve_json;
}

async function loadDxf(wheels) {
  const [archives] = await Promise.all([Promise.all(wheels.map(fetched)), pyodide.loadPackage(["fonttools", "pyparsing"])]);
  archives.forEach((archive) => pyodide.unpackArchive(archive, "wheel"));
  pyodide.pyimport("importlib").invalidate_caches();
  pyodide.pyimport("ezdxf");
  hasDxf = true;
}

// Pyodide reports some failed downloads only this way.
addEventListener("unhandledrejection", () => postMessage({ unreachable: true }));

// A rehearsal works the page's own example unseen, which loads and warms all that the reader's job will need.
onmessage = async ({ data: { runtime, wheel, request, ticket, rehearsal, wheels } }) => {
  let solve;
  if (!rehearsal) waiting += 1;
  try {
    solve = await (started ??= start(runtime, wheel));
  } catch {
    return postMessage({ unreachable: true });
  }
  if (rehearsal && waiting) return;
  try {
    if (wheels?.length && !hasDxf) await loadDxf(wheels);
  } catch {
    return postMessage({ ticket, answer: { error: "The writer of DXF files could not be fetched. Try again." } });
  }
  try {
    postMessage({ ticket, answer: JSON.parse(solve(request)) });
  } catch (error) {
    postMessage({ ticket, answer: { error: `The calculation failed: ${error.message.trim().split("\n").pop()}` } });
  }
};
