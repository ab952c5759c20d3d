// Runs gearbook.forms in Pyodide, away from the page. What the reader typed reaches Python as an argument, never as code.
let solve;

async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response.arrayBuffer();
}

async function start(runtime, wheel) {
  postMessage({ progress: "Step 1 of 3: fetching Python. This takes a while the first time…" });
  const [{ loadPyodide }, archive] = await Promise.all([import(`${runtime}pyodide.mjs`), fetched(wheel)]);
  const pyodide = await loadPyodide({ indexURL: runtime, packages: ["numpy"] });
  postMessage({ progress: "Step 2 of 3: loading the book’s package…" });
  pyodide.unpackArchive(archive, "wheel");
  const forms = pyodide.pyimport("gearbook.forms");
  postMessage({ progress: "Step 3 of 3: working…" });
  return forms.solve_json;
}

// Pyodide reports some failed downloads only this way.
addEventListener("unhandledrejection", () => postMessage({ unreachable: true }));

onmessage = async ({ data }) => {
  try {
    solve ??= await start(data.runtime, data.wheel);
  } catch {
    return postMessage({ unreachable: true });
  }
  try {
    postMessage(JSON.parse(solve(data.request)));
  } catch (error) {
    postMessage({ crash: error.message.trim().split("\n").pop() });
  }
};
