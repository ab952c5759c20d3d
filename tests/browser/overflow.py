"""What a reader cannot see of a page, judged by its layout alone and not by the scripts that arrange it."""

PHONE = {"width": 390, "height": 844}
UNFOLD = """(place) => {
    place.querySelectorAll("details").forEach((fold) => (fold.open = true));
    place.querySelectorAll(".toggle-hidden .toggle-button").forEach((button) => button.click());
    document.documentElement.classList.add("unfolded");
}"""
SETTLE = """async () => {
    const endless = (animation) => animation.effect.getComputedTiming().endTime === Infinity;
    await Promise.allSettled(document.getAnimations().filter((each) => !endless(each)).map((each) => each.finished));
    await Promise.allSettled([...document.querySelectorAll("article img")].map((image) => image.decode()));
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
}"""
FAULTS = r"""(place) => {
    const faults = [];
    const report = (fault, box) => {
        const words = box.querySelector("img")?.alt ?? box.textContent.trim();
        faults.push(`${fault}: ${box.localName}.${box.classList[0] ?? ""} ${words.slice(0, 70)}`);
    };
    const hasWidth = (box) => box.clientWidth > 1;  // one pixel is for screen readers only
    const page = document.documentElement;
    if (page.scrollWidth > page.clientWidth) report("the page scrolls", page);

    for (const box of [place, ...place.querySelectorAll(":not(svg, svg *, mjx-math *, input, select, pre *)")]) {
        if (!hasWidth(box) || box.closest("mjx-assistive-mml")) continue;
        const { overflowX } = getComputedStyle(box);
        const isCut = overflowX !== "visible" && box.scrollWidth > box.clientWidth + 1;
        const saysSo = /scroll/i.test(getComputedStyle(box, "::before").content);
        if (!isCut && saysSo) report("fits, but says that it scrolls", box);
        if (!isCut) continue;
        if (["hidden", "clip"].includes(overflowX)) report("clipped", box);
        else if (!saysSo) report("scrolls without saying so", box);
        else if (box.tabIndex !== 0) report("out of the keyboard's reach", box);
        if (box.closest(".explorer")) report("a picture under sliders is not whole", box);
    }

    // A step's result runs from its last relation to its end.
    const RELATIONS = ["3D", "3C", "3E", "2260", "2264", "2265"].map((code) => `mjx-mo > .mjx-c${code}`).join();
    for (const step of place.querySelectorAll("p:has(> strong:first-child) + div.math")) {
        if (!/^\d+\.$/.test(step.previousElementSibling.firstElementChild.textContent) || !hasWidth(step)) continue;
        const glyphs = [...step.querySelectorAll("mjx-c")];
        const result = glyphs.slice(glyphs.findLastIndex((glyph) => glyph.matches(RELATIONS)));
        const edge = step.getBoundingClientRect().right + 1;
        if (result.some((glyph) => glyph.getBoundingClientRect().right > edge)) report("a result is cut", step);
    }
    return faults;
}"""


def hidden_overflow(page, selector="main"):
    """With everything unfolded: what is clipped, what scrolls unannounced, and each worked step whose result is cut."""
    place = page.locator(selector)
    place.evaluate(UNFOLD)
    page.evaluate(SETTLE)
    return place.evaluate(FAULTS)
