"""Exact tree counts on a grammar like a natural language's, against NLTK's left-corner charts."""

import random
import statistics
from collections.abc import Iterator

from nltk import CFG
from nltk.parse.chart import LeftCornerChartParser

from bench.harness import Row, run, timed

RULES, WORDS, TAGS, PHRASES, SENTENCES = 5000, 900, 100, 150, 100
SEED = 1
# The commonest phrases join in pairs, which is where the ambiguity comes from.
COMMON_PHRASES, COMMON_RULES = 4, 10

Grammar = dict[str, list[tuple[str, ...]]]


def pick(rng: random.Random, prefix: str, count: int) -> str:
    return f"{prefix}{int(count * rng.random())}"


def make_grammar(rng: random.Random) -> Grammar:
    """Phrases have right sides of up to 9 phrases and tags, and each word has a tag or two."""
    rules: dict[tuple[str, tuple[str, ...]], None] = {}
    for phrase in range(PHRASES):
        rules[f"P{phrase}", (pick(rng, "T", TAGS),)] = None
    while len(rules) < PHRASES + COMMON_RULES:
        head, *parts = (f"P{rng.randrange(COMMON_PHRASES)}" for _ in range(3))
        rules[head, tuple(parts)] = None
    for word in range(WORDS):
        rules[f"T{word % TAGS}", (f"w{word}",)] = None
        if rng.random() < 0.4:
            rules[pick(rng, "T", TAGS), (f"w{word}",)] = None
    while len(rules) < RULES:
        length = rng.choice([2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8, 9])
        kinds = [rng.choice([("P", PHRASES), ("T", TAGS)]) for _ in range(length)]
        rules[pick(rng, "P", PHRASES), tuple(pick(rng, *kind) for kind in kinds)] = None
    grammar: Grammar = {}
    for head, body in rules:
        grammar.setdefault(head, []).append(body)
    return grammar


def make_sentence(rng: random.Random, grammar: Grammar, length: int) -> list[str]:
    """Grow a phrase at a time, by its first rules mostly, until the form has the length."""
    form = ["P0"]
    while len(form) != length:
        phrases = [i for i, symbol in enumerate(form) if symbol.startswith("P")]
        if not phrases or len(form) > length:
            form = ["P0"]
            continue
        at = rng.choice(phrases)
        bodies = grammar[form[at]][1:]
        form[at : at + 1] = rng.choice(bodies[:2] if rng.random() < 0.9 else bodies)
    tags = [grammar[symbol][0][0] if symbol.startswith("P") else symbol for symbol in form]
    return [rng.choice(grammar[tag])[0] for tag in tags]


def spell(grammar: Grammar) -> str:
    """Write the rules as both programs read them."""
    return "\n".join(
        f"{head} -> " + " ".join(s if s in grammar else f"'{s}'" for s in body)
        for head, bodies in grammar.items()
        for body in bodies
    )


def count_trees(rules: str, sentences: list[list[str]]) -> tuple[list[int], float]:
    """Return the counts and the time of the whole process, which also builds some trees."""
    cells = "".join(f"%tree {' '.join(sentence)}\n" for sentence in sentences)
    done = run(f"%grammar\n{rules}\n{cells}", "--json")
    return [int(result["count"]) for result in done.results[1:]], done.seconds


def measure() -> Iterator[Row]:
    rng = random.Random(SEED)
    grammar = make_grammar(rng)
    rules = spell(grammar)
    sentences = [make_sentence(rng, grammar, rng.randint(5, 25)) for _ in range(SENTENCES)]
    counts, ours = count_trees(rules, sentences)

    parser = LeftCornerChartParser(CFG.fromstring(rules), max_time=None)
    theirs = timed(lambda: [parser.chart_parse(sentence).num_edges() for sentence in sentences])
    for sentence, count in zip(sentences, counts, strict=True):
        if len(sentence) < 8 and count != len(list(parser.parse(sentence))):
            raise RuntimeError(f"NLTK finds another number of trees for {sentence}")

    mean = statistics.mean(counts)
    work = f"%tree, {RULES:,} rules, {len(counts)} sentences, {mean:,.0f} trees on average"
    yield Row(work, ours, "NLTK's left-corner charts", theirs, 1 / 20)
