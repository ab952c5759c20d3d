// The controls of one form: their texts, the remarks beside them, and those that depend on the scheme.
class FormFields {
  #form;
  #controls;
  #example;

  constructor(form) {
    this.#form = form;
    this.#controls = [...form.querySelectorAll("[data-kind]")];
    this.#example = this.texts;
    form.addEventListener("input", ({ target }) => {
      if (target.name === "scheme") this.#controls.forEach((control) => this.#followScheme(control));
      target.setAttribute("aria-invalid", false);
      target.nextElementSibling.textContent = "";
      this.#sumUpMore();
    });
  }

  get texts() {
    return Object.fromEntries(this.#controls.map((control) => [control.name, control.value]));
  }

  // As gearbook.forms takes them.
  get entries() {
    return Object.fromEntries(this.#controls.map((control) => [control.name, [control.dataset.kind, control.value]]));
  }

  // Fields that are not named keep their texts.
  fill(texts) {
    const hasScheme = Object.hasOwn(texts, "scheme");
    for (const control of this.#controls) {
      if (hasScheme) this.#followScheme(control);
      if (!Object.hasOwn(texts, control.name)) continue;
      if (control.options) FormFields.choose(control, texts[control.name]);
      else control.value = texts[control.name];
      control.dispatchEvent(new Event("filled"));
    }
    this.#sumUpMore();
  }

  // Words beside the fields: a fault in the one that is named, or notes on how the others were read.
  remark(words = {}, faulty = "") {
    for (const control of this.#controls) {
      control.setAttribute("aria-invalid", control.name === faulty);
      control.nextElementSibling.textContent = words[control.name] ?? "";
      if (words[control.name]) control.closest("details")?.setAttribute("open", "");
    }
  }

  // A list takes a text in any spelling. One that it lacks is added, so that Python can say why not.
  static choose(list, text) {
    const letters = (words) => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
    const option = [...list.options].find((each) => !text || letters(each.value) === letters(text));
    (option ?? list.appendChild(new Option(text, text))).selected = true;
  }

  // A list keeps its place, so a ring becomes a sun. A text changes only if it is another scheme's example.
  #followScheme(control) {
    const schemes = JSON.parse(control.dataset.byScheme ?? "{}");
    const { hint, choices, example } = schemes[this.#form.elements.scheme?.value] ?? {};
    if (hint) control.closest(".field").querySelector(".hint").textContent = hint;
    if (example && Object.values(schemes).some((other) => other.example === control.value)) control.value = example;
    if (!choices) return;
    const place = Math.min(control.selectedIndex, choices.length - 1);
    control.replaceChildren(...choices.map((word) => new Option(word)));
    control.selectedIndex = place;
  }

  // So that nothing under a folded More acts unseen.
  #sumUpMore() {
    const more = this.#form.querySelector(".more");
    if (!more) return;
    const changed = this.#controls.filter((each) => more.contains(each) && each.value !== this.#example[each.name]);
    const labels = changed.map((control) => control.labels[0].textContent.split(",")[0].toLowerCase());
    more.querySelector("summary .hint").textContent = labels.length ? ` (changed: ${labels.join(", ")})` : "";
  }
}
