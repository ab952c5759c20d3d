"""A solution's drawings, and the solution as text, Markdown, LaTeX and Word."""

import re
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from book._ext.running import ROOT
from gearbook import documents, methods
from gearlib import DesignError, External

from .jobs import JOBS, METHODS

BY_CHAPTER = {
    "foundations": {"velocity diagram"},
    "compound-trains": {"lever with speeds"},
    "design": {"axial section"},
}


def turns_a_second(svg, name):
    spin = ElementTree.fromstring(svg).find(f".//{{*}}g[@class='{name}']//{{*}}animateTransform")
    return 0 if spin is None else float(spin.get("to")) / 360 / float(spin.get("dur")[:-1])


@pytest.mark.parametrize("chapter", JOBS)
def test_every_solution_draws_its_own_train(chapter):
    job = JOBS[chapter][0]
    solution = getattr(methods, METHODS[chapter])(**job)
    drawings = solution.drawings
    titles = {name: ElementTree.fromstring(svg).find("{*}title").text for name, svg in drawings.items()}
    teeth = solution.answers.get("workable_teeth") or solution.answers.get("teeth") or job.get("teeth")
    label = "30/21/72" if chapter == "compound-trains" else re.search(r"\d[\d, ]+\d", str(teeth))[0].replace(", ", "/")
    turning = [name for name in drawings if name.startswith("end view") and "animateTransform" in drawings[name]]
    assert any(label in titles[name] for name in turning)
    assert any(name.startswith("kinematic diagram") for name in drawings)
    assert drawings.keys() >= BY_CHAPTER.get(chapter, set())
    assert documents.drawings_in(documents.notebook_figures(drawings)) == drawings
    assert solution.latex().isascii() and not re.search(r"[\\{}$]", str(solution))


def test_the_end_view_turns_as_the_reader_drives_it():
    drawings = methods.motion(teeth=(30, 24, 78), planets=3, held="sun", driving="ring").drawings
    sun, carrier, ring = (turns_a_second(drawings["end view"], name) for name in ("sun", "carrier", "ring"))
    assert (sun, carrier / ring) == pytest.approx((0, 78 / 108))
    assert "the ring drives the carrier, and the sun is held" in drawings["kinematic diagram"]


def test_two_coupled_sets_turn_together():
    drawings = methods.coupled_sets().drawings
    first, second = drawings["end view of set 1"], drawings["end view of set 2"]
    assert turns_a_second(first, "carrier") == pytest.approx(turns_a_second(second, "ring"))
    assert turns_a_second(first, "sun") / turns_a_second(second, "carrier") == pytest.approx(2.921, abs=5e-4)


def test_a_train_that_cannot_go_together_stands_still_with_its_faults_marked():
    svg = methods.motion(planets=5).drawings["end view"]
    assert "animateTransform" not in svg and "Red circles" in svg


def test_a_train_too_large_to_draw_is_still_worked():
    solution = methods.motion(teeth=(2000, 1000, 2000), planets=30)
    assert solution.answers["ratio"] == 2 and "There is no end view" in solution.markdown()


def test_solutions_and_their_drawings_load_numpy_alone():
    script = """
import sys
before = set(sys.modules)
from gearbook import forms, methods, problems
for solution in methods.motion(planets=5), methods.coupled_sets(), methods.reducer(5, 100), methods.find_teeth():
    solution.html(), solution.latex()
print(*{name.split(".")[0] for name in set(sys.modules) - before if not name.startswith(("_", "cython"))})
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "notebooks", capture_output=True, check=True)
    assert set(run.stdout.decode().split()) - sys.stdlib_module_names == {"gearbook", "gearlib", "numpy"}


def test_print_shows_the_working():
    text = str(methods.least_diameter(ratio=25, torque=2500))
    assert "m ≥ ∛((10^3·M)/(400·n·z3)) = ∛((10^3 · 2500)/(400 · 3 · 108)) = 2.682 mm" in text
    assert "Result. Teeth 18/72/18/108" in text


def test_a_file_of_another_kind_is_refused(tmp_path):
    with pytest.raises(DesignError, match="'.md', '.tex'"):
        methods.motion().save(tmp_path / "solution.docx")
    assert not list(tmp_path.iterdir())


def typeset(solution, folder, engine="pdflatex"):
    """The text of each page."""
    solution.save(folder / "solution.tex")
    run = subprocess.run([engine, "-halt-on-error", "solution.tex"], cwd=folder, capture_output=True, text=True)
    assert not run.returncode, run.stdout[-2000:]
    assert not re.search("Missing character|Overfull", (folder / "solution.log").read_text(errors="replace"))
    text = subprocess.run(["pdftotext", "solution.pdf", "-"], cwd=folder, capture_output=True, text=True, check=True)
    return text.stdout.split("\f")[:-1]


@pytest.mark.pdf
@pytest.mark.parametrize("chapter", JOBS)
def test_the_latex_compiles_alone_with_its_drawings(chapter, tmp_path):
    solution = getattr(methods, METHODS[chapter])(**JOBS[chapter][0])
    text = " ".join(typeset(solution, tmp_path))
    assert "Result." in text and all(f"{name.capitalize()}." in text for name in solution.drawings)


@pytest.mark.pdf
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
@pytest.mark.parametrize("job", [("simple", 3.3, 0.01, 5), ("stepped", 13.37, 0.0001, 4)])
def test_the_longest_table_of_trials_fits_on_two_pages(job, engine, tmp_path):
    solution = methods.find_teeth(*job)
    assert solution.markdown().count("\n|") > 25
    assert len(typeset(solution, tmp_path, engine)) <= 2


@pytest.mark.pdf
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_a_readers_names_stay_text_in_latex(engine, tmp_path):
    names = [r"\input{x}$&%#_^~", "[1]", "водило"]
    meshes = [External(names[0], 36, names[1], 45, carrier=names[2])]
    solution = methods.compound_train(meshes, {names[2]: 150, names[0]: 0}, torque=5, driven=names[1])
    text = " ".join(typeset(solution, tmp_path, engine))
    assert "input{x}$&%#" in text and ("водило" in text) == (engine == "xelatex")


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("method", "job"),
    [
        ("check_train", {"scheme": "wolfrom", "teeth": (12, 24, 60, 24, 58), "torque": 1, "width": 10}),
        ("check_reducer", {"widths": 12, "torque": 100}),
        ("find_teeth", {"ratio": 630, "rows": 2, "pairs": 2}),
        ("find_teeth", {"scheme": "wolfrom", "ratio": 100, "least_teeth": 12}),
    ],
)
def test_the_latex_of_the_workbench_fits_its_page(method, job, tmp_path):
    assert "Result." in " ".join(typeset(getattr(methods, method)(**job), tmp_path))


@pytest.mark.pdf
def test_the_manuals_command_gives_a_word_file_with_equations_and_drawings(tmp_path):
    (command,) = re.findall(r"^pandoc .*", (ROOT / "book" / "solutions.md").read_text(encoding="utf-8"), re.MULTILINE)
    for solution in methods.find_teeth("stepped", 13.7, 0.01, 4), methods.tooth_strength(), methods.motion():
        solution.save(tmp_path / "solution.md")
        run = subprocess.run(command.split(), cwd=tmp_path, capture_output=True, text=True, check=True)
        assert run.stderr == ""
        with zipfile.ZipFile(tmp_path / "solution.docx") as word:
            document = word.read("word/document.xml").decode()
            pictures = [name for name in word.namelist() if name.endswith(".svg")]
        assert document.count("<m:oMathPara>") == solution.markdown().count("$$") // 2
        assert len(pictures) == len(solution.drawings) and "$" not in document
