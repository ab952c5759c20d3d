// gearlib.base.readings, on the rules that it supplies: each meaning of a text and how it arose, the plainest first.
function readings(typed, rules, spellings) {
  const everywhere = (pattern) => new RegExp(pattern, "g");
  let text = typed.replace(everywhere(rules.raised), "^$&").normalize("NFKC").toLowerCase();
  for (const [pattern, instead] of rules.rewrites) text = text.replace(everywhere(pattern), instead.replace("\\", "$"));
  const [whole, top, sign, bottom = "1", unit = ""] = new RegExp(rules.quotient).exec(text) ?? [];
  const suffix = unit.replace(everywhere(rules["not in a unit"]), "");
  if (!whole || typed.length > rules.longest || !Object.hasOwn(spellings, suffix)) return [];
  const found = [];
  for (const [decimal, thousands, pattern] of rules.conventions) {
    if (![top, bottom].every((part) => new RegExp(pattern).test(part))) continue;
    const [above, below] = [top, bottom].map((part) => Number(part.replaceAll(thousands, "").replace(decimal, ".")));
    if (below) found.push([above / below, (top + bottom).includes(thousands) ? thousands : ""]);
    if (sign === ":" && Math.abs(above) === 1 && Math.abs(below) > 1) found.push([below / above, ":"]);
  }
  return found.sort((one, other) => !!one[1] - !!other[1]).map(([value, by]) => [value * spellings[suffix], by]);
}
