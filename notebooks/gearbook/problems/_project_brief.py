"""The brief of the term project, with its table of data and its rubric."""

from collections.abc import Mapping
from typing import Any

from gearlib.base import in_words
from gearlib.course import Assignment
from gearlib.mechanics import STANDARD_MODULES

from ..formula import symbol, typeset
from ..methods._schemes import SCHEMES
from ..text import plain, table_of
from ._own_teeth import job_of, rules, wheel_list
from ._project_stages import MODULE, STAGES, Part
from .question import Question

DATA = {
    "T_H": "Torque at the carrier, N·m",
    "n_1": "Speed of the sun, rpm",
    "k": "Number of planets",
    "psi": "Face width, in modules",
    "K_A": "Application factor",
    "K_gamma": "Load sharing factor",
    "K_v": "Dynamic factor",
    "K_beta": "Face load factor, with the transverse load factor included",
    "Z_H": "Zone factor",
    "Z_E": "Elasticity factor, √MPa",
    "Y_F": "Form factor of a planet's tooth",
    "Y_S": "Notch factor of a planet's tooth",
    "Y_M": "Factor for reversed bending",
    "sigma_HG": "Strength of the flank, MPa",
    "sigma_FG": "Strength of a root that is bent one way, MPa",
    "S_H_min": "Required safety against pitting",
    "S_F_min": "Required safety against breakage",
}


def brief(task: Assignment, machine: str, data: Mapping[str, Any], questions: Mapping[str, Question]) -> str:
    """The statement, which gives every datum and rule that the work needs."""
    job = job_of("simple", task)
    modules = in_words(plain(module) for module in STANDARD_MODULES if 1 <= module <= 12)
    paragraphs = [
        f"""**The job.** Design a simple planetary stage that drives {machine}. The sun is the input, the carrier is the
        output, and the ring is held. The stage must have the ratio {plain(job.target.ratio)}, and give {data["T_H"]}
        N·m at the carrier for 10 000 hours, while the sun turns at {data["n_1"]} rpm. You choose the teeth, find the
        module and the main sizes, and then show that the teeth are strong enough. The diagram is not to scale.""",
        f"""**Your data.** All wheels are of case-hardened steel, ground to accuracy grade 6. The two strengths already
        allow for the life and the oil. Use every factor as it is given here, whichever teeth you choose. The standard
        modules are {modules} mm. In the formulas, torques are in N·m, forces in N, lengths in mm and stresses in MPa.
        On a speed or a torque, the index $H$ means the carrier. Elsewhere $H$ means the flank, and $F$ the root.""",
        table_of(["Quantity", "Symbol", "Value"], [(DATA[name], f"${symbol(name)}$", data[name]) for name in DATA]),
        f"""**Stage 1: Teeth.** Choose the teeth of {in_words(wheel_list("simple"))}. {rules(job)} Any set that meets
        these demands is right, but few teeth give the smallest stage. The train is coaxial if
        $z_3 = z_1 + 2z_2$. Test a set with this and the three formulas of stage 2. Within your limits on the teeth, a
        set that passes these tests also meshes soundly.""",
    ]
    for number, (title, parts) in enumerate(STAGES.items(), 2):
        paragraphs.append(f"**Stage {number}: {title}.** {' '.join(map(_as_set, parts))}")
    paragraphs += [
        r"""If your work is right, each safety is at least the required one. This hand rating takes
        $Z_B Z_\varepsilon = 1$, and form and notch factors that suit the smallest planet, which errs on the safe side.
        A full rating would also estimate the load factors for your own teeth, and would check the sun's root and the
        ring. It usually finds more safety, but may find a little less.""",
        f"""**What to hand in.** Give the {len(questions)} answers that the table below lists, each in its own box, and
        keep your working. Keep four significant digits in every step and in every answer. Stages 2 to
        {len(STAGES) + 1} are marked on your own teeth, so always give all three. If they make a train but fail a
        demand, you lose only the points of stage 1. If you make a mistake later and go on correctly from your own
        answer, you lose only the points for that answer.""",
        "**How the points are given.**",
        _rubric(questions),
    ]
    return "\n\n".join(paragraphs)


def _as_set(part: Part) -> str:
    if part.equation == MODULE:
        return part.reason
    letter, formula = part.sides
    full_size = typeset(formula).replace(r"\frac", r"\dfrac")  # indices are too small to read otherwise
    return f"{part.reason} ${symbol(letter)} = {full_size}.$"


def _rubric(questions: Mapping[str, Question]) -> str:
    teeth_points = sum(questions[name].points for name in SCHEMES["simple"].train.wheel_names)
    rows = [("1. Teeth", "Teeth of sun, planet and ring that together meet every demand", teeth_points)]
    for number, (title, parts) in enumerate(STAGES.items(), 2):
        asked = [questions[part.name] for part in parts if part.name]
        earning = "; ".join(f"{question.label} ({question.points})" for question in asked)
        rows.append((f"{number}. {title}", earning, sum(question.points for question in asked)))
    total = sum(question.points for question in questions.values())
    return table_of(["Stage", "What earns the points", "Points"], [*rows, ("**In all**", "", total)])
