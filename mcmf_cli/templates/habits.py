"""What people call things in flow code. A name only orders the guesses: each is proven by a run."""

from __future__ import annotations

import re

SIZE, SOURCE, SINK, AMOUNT = "size", "source", "sink", "amount"
CAPACITY, COST = "capacity", "cost"

# Each is matched whole, in lower case and without underscores.
ROLES = {
    SIZE: r"[nv]+|[tm]n|sz|size|maxn|(n|num|numof)?(nodes?|vert\w*|vs)(num|count|cnt)?|cnt|tot",
    SOURCE: r"s+|st|src|so|source|start|beg(in)?|from|s0",
    SINK: r"t+|e|ed|en|end|dst|dest|snk|sink|si|target|ter\w*|to|t0",
    AMOUNT: r"[fk]|\w*flow\w*|\w*lim(it)?|maxf|goal|amount|need|req\w*|demand",
    CAPACITY: r"cap\w*|f|fl|flow|lim(it)?|up(per)?\w*|hi(gh)?|\w*cap",
    COST: r"\w*cost|cst|co|weight|fee|price|val(ue)?|len|d|dis(t)?|z",
}
ADDS = r"add(\w*(edge|arc)|e|rib)?|(ins(ert)?|new|make|create|push)(edge|arc)?"
ADDS += r"|ad[de]|ae|link|lnk|connect|con|edge|arc"
# The first is the likelier.
SOLVES = (
    r"\w*(min\w*cost|mcm?f|mfmc|costflow)\w*|flow|solve|run\w*",
    r"\w*flow|slope|dinic|simplex|zkw|ek|calc\w*|work|\w*dual",
)
STARTS = r"init\w*|clear|reset|resize|setup|set(size|n)"
FINISHES = r"build|prepare|init"
SUPPLIES = r"\w*(supply|excess|balance)\w*|(add|set)(b|ds)"
GETTERS = r"(get|total|min|optimal|result)\w*(cost|flow|value)|cost"
INPUT_AND_OUTPUT = {
    *("scanf", "cin", "getchar", "fread", "freopen", "input", "stdin", "open"),
    *("printf", "cout", "puts", "putchar", "fwrite", "print", "stdout"),
}
# Whether a text is worth offering --template for.
FLOW_CODE = re.compile(r"(?i)min\w*cost|mcm?f|cost_?flow|primal_?dual|spfa|\bcap\w*\W+cost")


def matches(pattern: str, name: str) -> bool:
    return bool(re.fullmatch(pattern, name.lower().replace("_", "")))


def plays(role: str, name: str) -> bool:
    return matches(ROLES[role], name)
