"""Public homework and built gearboxes, as a reader types them into the workbench, and words that the page must show.

The expected figures are the published answers, or else worked by hand with the tabular method.
"""

from typing import NamedTuple


class Job(NamedTuple):
    method: str
    texts: dict[str, str]
    shown: list[str]


def rows(*meshes):
    return "\n".join(mesh.replace(" | ", "\t") for mesh in meshes)


NO_RING = rows("external | sun | 36 | planet | 45 | arm")
TWO_RINGS = rows(
    "external | suns | 28 | E | 18 | arm",
    "internal | E | 18 | A | 64 | arm",
    "external | suns | 26 | F | 18 | arm",
    "internal | F | 18 | B | 62 | arm",
)
STEPPED = {"scheme": "stepped", "ratio": "9", "least_teeth": "18"}
SERVO = {"ratio": "10:1", "torque": "40", "speed": "500", "hours": "20 000", "tolerance": "0"}

READERS_JOBS = {
    "a stepped row by trials": Job("find_teeth", STEPPED | {"tolerance": "±3 %"}, ["Teeth 18/36/18/72"]),
    "a stepped row by factors": Job("find_teeth", STEPPED | {"tolerance": "0"}, ["3, 8, 1, 3", "18/48/33/99"]),
    "a row by hand": Job("find_teeth", {"ratio": "4,5", "tolerance": "0"}, ["Teeth 20/25/70"]),
    "two equal stages": Job(
        "find_teeth", {"ratio": "7", "tolerance": "1 %", "rows": "2"}, ["the row 52/17/86, then the row 52/17/86"]
    ),
    "a row and a pair": Job(
        "find_teeth",
        {"ratio": "12.72", "tolerance": "0.1 %", "pairs": "1", "row_ratio": "7"},
        ["the pair 22/40, then the row 18/45/108", "An ordinary pair of 22/40 teeth. Then a train of 18/45/108"],
    ),
    "pairs only": Job(
        "find_teeth", {"ratio": "47", "tolerance": "0.1 %", "rows": "0", "pairs": "2"}, ["17/116", "17/117", "46.962"]
    ),
    "the missing wheel": Job("check_train", {"teeth": "33, 21"}, ["The ring needs 75 teeth", "36/11"]),
    "two inputs": Job(
        "check_train",
        {"teeth": "30/23/78", "speeds": "carrier 1220 rpm, ring 3664,2 rpm"},
        ["the sun turns at −5134.9 rpm"],
    ),
    "no ring, sun held": Job(
        "compound_train", {"meshes": NO_RING, "speeds": "arm 150, sun 0"}, ["“planet” at 270 rpm"]
    ),
    "no ring, sun turning": Job(
        "compound_train", {"meshes": NO_RING, "speeds": "arm=150; sun=-300"}, ["“planet” at 510 rpm"]
    ),
    "two rings, joined suns": Job(
        "compound_train", {"meshes": TWO_RINGS, "speeds": "arm = 100", "brakes": "A"}, ["“B” at 4.1475 rpm"]
    ),
    "a split ring": Job("check_train", {"scheme": "wolfrom", "teeth": "12/24/60/24/58", "planets": "2"}, ["is −174,"]),
    "small wheels": Job(
        "check_train", {"teeth": "12/24/60", "module": "1,1"}, ["is 6,", "The sun is undercut", "use the shifts"]
    ),
    "own backlash": Job(
        "check_reducer",
        {"stages": "12/30/72, then 12/12/36", "modules": "0.5, 1", "backlash": "0.1 mm"},
        ["The ratio is 28.", "39.20 arcmin"],
    ),
    "a servo gearhead": Job(
        "reducer",
        SERVO | {"stages": "1", "backlash": "0.03", "max_lost_motion": "5 arcmin"},
        ["Its ratio is 10,", "lost motion is 4.36 arcmin"],
    ),
}

EXAM_PROBLEMS = {
    "planet unknown, arm given": Job(
        "check_train", {"teeth": "32 ? 72", "speeds": "arm = 18 rpm"}, ["planet needs 20 teeth", "58.5", "−46.8"]
    ),
    "a direction in words": Job("check_train", {"teeth": "20 40 100", "speed": "60 rpm CCW"}, ["turns at 10 rpm"]),
    "planet over carrier": Job("check_train", {"teeth": "50, 25, 100", "speed": "100"}, ["33.333 rpm", "−100"]),
    "sun held": Job("check_train", {"teeth": "60 20 100", "held": "sun", "speed": "100"}, ["turns at 62.5 rpm"]),
    "wheels named by numbers": Job(
        "compound_train",
        {"meshes": rows("external | 2 | 20 | 3 | 40", "external | 3 | 15 | 5 | 30"), "speeds": "2 = 1200"},
        ["“5” at 300 rpm"],
    ),
    "two suns": Job("check_train", {"scheme": "double external", "teeth": "24 27 30 21"}, ["80/17 = 4.7059"]),
    "a holding torque from a power": Job(
        "check_train",
        {"scheme": "double external", "teeth": "24 26 22 28", "speed": "120", "power": "1.2 kW"},
        ["−66/25 = −2.64", "347.59"],
    ),
    "two rings unknown, speeds in rps": Job(
        "check_train",
        {"scheme": "wolfrom", "teeth": "12 30 ? 14 ?", "speeds": "sun = 1 rps cw, ring = 5 rps cw"},
        ["ring needs 72 teeth", "second ring needs 56 teeth", "−265.714", "−286.286"],
    ),
    "a ring with outside teeth too": Job(
        "compound_train",
        {
            "meshes": rows(
                "external | A | 20 | C | 50 | E", "internal | B | 120 | C | 50 | E", "external | B | 140 | D | 70"
            ),
            "speeds": "A = 100 rev/min, D = -40 rev/min",
        },
        ["“E” at 31.429 rpm"],
    ),
    "two rings, both turning": Job(
        "compound_train", {"meshes": TWO_RINGS, "speeds": "arm = -100, A = 10"}, ["“B” at 5.4378 rpm"]
    ),
}
