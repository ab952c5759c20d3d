"""Values that a reader might put in each chapter's parameters cell, none of them the chapter's own."""

METHODS = {
    "foundations": "motion",
    "teeth": "profile_shifts",
    "diameter-single-row": "single_row",
    "diameter-stepped": "least_diameter",
    "stage-count": "stage_count",
    "factors": "factors",
    "lost-motion": "lost_motion",
    "double-planet": "double_planet",
    "compound-trains": "coupled_sets",
    "high-ratios": "wolfrom",
    "strength": "tooth_strength",
    "design": "reducer",
}
JOBS: dict[str, list[dict[str, object]]] = {
    "foundations": [
        {
            "scheme": "stepped",
            "teeth": (20, 40, 24, 84),
            "planets": 3,
            "held": "carrier",
            "driving": "ring",
            "speed": -72.5,
            "torque": 300,
        }
    ],
    "teeth": [{"teeth": (19, 17, 56), "planets": 3, "module": 45, "sun_shift": 0.617, "centre_distance": 863}],
    "compound-trains": [{"first_set": (30, 72), "second_set": (36, 70), "driving": "b", "held": "a", "torque": 250.5}],
    "high-ratios": [{"ratio": 240, "efficiency": 0.8, "friction": 0.07, "sun": 19, "tolerance": 0.01, "planets": 4}],
    "strength": [
        {
            "teeth": (24, 36, 96),
            "planets": 4,
            "module": 2,
            "width": 30,
            "torque": 1200,
            "speed": 60,
            "hours": 2000,
            "steel": "nitrided",
            "grade": 8,
        }
    ],
    "design": [
        {
            "ratio": 12.5,
            "torque": 180,
            "speed": 100,
            "hours": 5000,
            "steel": "case-hardened",
            "ring_steel": "nitrided",
            "max_diameter": 140,
            "tolerance": 0.02,
            "planets": 3,
        }
    ],
    "diameter-single-row": [
        {"torque": 2500, "ratio": 5.3, "least_teeth": 17, "most_planets": 3, "tolerance": 0.005, "planets": None},
        {"torque": 0.4, "ratio": 3, "least_teeth": 21, "most_planets": 8, "tolerance": 0, "planets": 4},
    ],
    "diameter-stepped": [
        {"ratio": 20, "torque": 1000, "least_teeth": 17, "tolerance": 0.01, "planets": 4},
        {"ratio": 44.5, "torque": 30, "least_teeth": 20, "tolerance": 0.03, "planets": None},
    ],
    "stage-count": [
        {"ratio": 37.5, "most_teeth": 100, "tolerance": 0.001, "planets": 4},
        {"ratio": 9000, "most_teeth": 200, "tolerance": 0.03, "planets": 3},
    ],
    "factors": [
        {"ratio": -12.5, "planets": 2, "first_fraction": "3/4", "tolerance": 0.01},
        {"ratio": 23, "planets": 5, "first_fraction": "1", "tolerance": 0},
    ],
    "lost-motion": [
        {"ratio": 600, "least_ratio": 3.2, "most_ratio": 8, "module": 0.8, "tolerance": 0.001, "planets": 3},
        {"ratio": 41, "least_ratio": 2.5, "most_ratio": 9, "module": 1.5, "tolerance": 0.01, "planets": 2},
    ],
    "double-planet": [
        {"ratio": -2.5, "planets": 3, "planet_ratio": 1, "c1": 1, "c2": 1, "least_teeth": 17, "tolerance": 0},
        {"ratio": -5, "planets": 5, "planet_ratio": 2, "c1": 1.01, "c2": 0.99, "least_teeth": 18, "tolerance": 0.01},
    ],
}
