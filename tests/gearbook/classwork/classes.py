"""Made-up classes, and the files that they hand in."""

import csv
import io

KINDS = ["tabular-speeds", "contact-ratio", "wolfrom-ratio"]


def names(count):
    return [f"Student {number:03}" for number in range(1, count + 1)]


def right(sheet):
    return [question.printed for question in sheet.questions.values()]


def write(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def perfect_rows(work):
    return [["Student", *work.points], *([sheet.student, *right(sheet)] for sheet in work.sheets)]


def records(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def outcomes(marks):
    return [[verdict.outcome for verdict in mark.verdicts.values()] for mark in marks]
