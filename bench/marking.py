"""Marking a class on the homework sheet that ships, against nbgrader's autograde."""

import random
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Row, timed
from tests.support import private_jupyter
from tests.support.course import Course, master_answers

STUDENTS, SAMPLE = 500, 10
SEED = 1
WRONG = 0.3


def unfold(rng: random.Random, answer: str) -> str:
    """Write a grammar another way: put a nonterminal's right sides in its place, up to twice."""
    rules = dict(line.split(" -> ") for line in answer.splitlines() if " -> " in line)
    for _ in range(rng.randrange(3)):
        head = rng.choice(list(rules))
        sides = rules[head].split(" | ")
        side = rng.choice([side for side in sides if set(side) & set(rules)])
        name = next(symbol for symbol in side if symbol in rules)
        sides.remove(side)
        sides += [side.replace(name, body.strip("ε"), 1) for body in rules[name].split(" | ")]
        rules[head] = " | ".join(dict.fromkeys(sides))
    return "\n".join(f"{head} -> {sides}" for head, sides in rules.items())


def vary(rng: random.Random, answer: str) -> str:
    """Give a grammar other names, and now and then slip on one letter of any answer."""
    if answer.startswith("S ->"):
        names = "".join(sorted(set(re.findall("[A-RT-Z]", answer))))
        others = "".join(rng.sample("ABCDFGHIJKLMOQRUVWXYZ", len(names)))
        answer = answer.translate(str.maketrans(names, others))
    letters = [match.start() for match in re.finditer("[a-dA-D]", answer)]
    if letters and rng.random() < WRONG:
        at = rng.choice(letters)
        slip = rng.choice("abc" if answer[at].islower() else "ABC")
        answer = answer[:at] + slip + answer[at + 1 :]
    return answer


def measure() -> Iterator[Row]:
    rng, right = random.Random(SEED), master_answers()
    with private_jupyter(), tempfile.TemporaryDirectory() as folder:
        course = Course(Path(folder))
        for number in range(STUDENTS):
            student = f"student{number:03}"
            # The grammar for a language is the costly answer: it can only be searched, not proved.
            own = right | {"q3": unfold(rng, right["q3"])}
            # The comment makes every text different.
            answers = {name: f"# {student}\n{vary(rng, text)}" for name, text in own.items()}
            course.submit(student, answers, into="class")
            if number < SAMPLE:
                course.submit(student, answers)
        ours = timed(lambda: course.grade("class"), repeat=2)
        theirs = timed(course.autograde)
        totals, sample = course.gramatika_totals(), course.nbgrader_totals()
    if len(totals) != STUDENTS or len(sample) != SAMPLE or not sample.items() <= totals.items():
        raise RuntimeError(f"nbgrader gives other marks: {sample}")

    work = f"grade, {STUDENTS} submissions of {len(right)} tasks, with feedback: time for each"
    yield Row(
        work, ours / STUDENTS, f"nbgrader autograde, {SAMPLE} of them", theirs / SAMPLE, 1 / 50
    )
