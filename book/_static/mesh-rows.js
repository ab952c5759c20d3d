// A row of controls for each mesh. The hidden field beside them holds the same as text: a line a mesh, tabs between.
function connectMeshRows(editor) {
  const MOST_ROWS = 50; // Python refuses far fewer, and says so
  const field = editor.nextElementSibling;
  const [template, rows, add] = editor.children;
  const cellsOf = (row) => [...row.querySelectorAll("input, select")];

  function addRow(line = "") {
    const row = rows.appendChild(template.content.firstElementChild.cloneNode(true));
    const [kind, ...others] = cellsOf(row);
    const [kindText, ...texts] = line.split("\t");
    FormFields.choose(kind, kindText);
    others.forEach((cell, place) => (cell.value = texts[place] ?? ""));
    row.querySelector("button").addEventListener("click", () => {
      row.remove();
      add.focus();
      write();
    });
    return row;
  }

  function nameRows() {
    [...rows.children].forEach((row, place) => {
      row.setAttribute("aria-label", `Mesh ${place + 1}`);
      row.querySelector("button").setAttribute("aria-label", `Remove mesh ${place + 1}`);
    });
  }

  function read() {
    rows.replaceChildren();
    field.value.split("\n", MOST_ROWS).forEach((line) => addRow(line));
    nameRows();
  }

  function write() {
    const line = (row) => cellsOf(row).map((cell) => cell.value.replaceAll("\t", " "));
    field.value = [...rows.children].map((row) => line(row).join("\t")).join("\n");
    nameRows();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  editor.addEventListener("input", (event) => {
    event.stopPropagation();
    write();
  });
  add.addEventListener("click", () => {
    cellsOf(addRow())[0].focus();
    nameRows();
  });
  field.addEventListener("filled", read);
  read();
}
