"""All that we know of how people write flow code. It only makes guesses: a run confirms each."""

from __future__ import annotations

import re
from itertools import combinations
from typing import NamedTuple

# The roles: what a driver can pass.
SIZE, SOURCE, SINK, AMOUNT, MINUS_AMOUNT = "size", "source", "sink", "amount", "-amount"
FROM, TO, CAPACITY, COST, MINUS_COST = "from", "to", "capacity", "cost", "-cost"
GRAPH, ZERO, YES, NO = "graph", "zero", "yes", "no"
RESULT = "result"  # a variable for the callee to fill

# Names, in lower case and without underscores. See `matches`.
SHORTEST_WORD = 3  # letters: the `v` of `prev_v` says nothing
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
SOLVES = r"\w*(min\w*cost|mcm?f|mfmc|costflow)\w*|flow|solve|run\w*"
MAY_SOLVE = r"\w*flow|slope|dinic|simplex|zkw|ek|calc\w*|work|\w*dual"
MAIN, INFINITY = "main", "inf"
STARTS = r"init\w*|clear|reset|resize|setup|set(size|n)"
FINISHES = r"build|prepare|init"
SUPPLIES = r"\w*(supply|excess|balance)\w*|(add|set)(b|ds)"
GETTERS = r"(get|total|min|optimal|result)\w*(cost|flow|value)|cost"
GRAPHS = r"g|graph|adj\w*|net(work)?|edges"
APPENDS = "append|(push|emplace)_back"
INTEGERS = "int|long.*|ll"
INPUT_AND_OUTPUT = {
    *("scanf", "cin", "getchar", "fread", "freopen", "input", "stdin", "open"),
    *("printf", "cout", "puts", "putchar", "fwrite", "print", "stdout"),
}
NEVER_RUN = ("input", "raw_input", "stdin", "open", "exit", "quit")  # at the top of a Python file
# Flow code that is imported, and so is not the user's.
LIBRARIES = re.compile(
    r"(?m)^\s*(?:from|import|#\s*include)\W+"
    r"(atcoder(?:[./](?:mincostflow|all)|(?= import mincostflow))"
    r"|networkx|ortools|mcmf_cli|lemon)\b"
)
# Whether a text is worth offering --template for.
FLOW_CODE = re.compile(r"(?i)min\w*cost|mcm?f|cost_?flow|primal_?dual|spfa|\bcap\w*\W+cost")

# Where the answer may be, in what a solver returns.
CPP_RESULTS = ["{}", "{}.first", "{}.second", "*{}", "{}->first", "{}->second"]
CPP_RESULTS += ["std::get<0>({})", "std::get<1>({})", "{}.back().first", "{}.back().second"]
PYTHON_RESULTS = ("{}", "{}[0]", "{}[1]", "{}[2]", "{}[-1][0]", "{}[-1][1]", "{}.cost", "{}.flow")

# The files in which a repository keeps what all its snippets share.
SHARED_FILES = r"(?i)(template|header|macro|base|common|prelude|default).*\.(cpp|cc|h|hpp)"
# Names that a snippet may use and not define, with their usual definitions. NAME is the name.
_CHANGE = "template <class A, class B> bool NAME(A &a, B b) "
LOOPS = "rep|REP|forn|F0R|FOR|fore"
VARYING = rf"{LOOPS}|oo|(?i:l?infl*)"  # people define these in ways that give other results
USUAL_SIZE = 5000
ARRAY_SIZE = f"const int NAME = {USUAL_SIZE};"
LOOP = "#define NAME(i, n) for (int i = 0; i < (int)(n); i++)"
RANGE = "#define NAME(i, a, b) for (int i = (a); i < (int)(b); i++)"
CPP_DEFINITIONS = {
    "ll|LL|lint|i64|int64|llong": "using NAME = long long;",
    "ull|ULL|u64": "using NAME = unsigned long long;",
    "ld": "using NAME = long double;",
    "ii|pii|PII|pi|P": "using NAME = pair<int, int>;",
    "pll|PLL|pl": "using NAME = pair<long long, long long>;",
    "vi|VI": "using NAME = vector<int>;",
    "vl|vll|VL": "using NAME = vector<long long>;",
    "vvi|VVI": "using NAME = vector<vector<int>>;",
    "pb|PB": "#define NAME push_back",
    "eb": "#define NAME emplace_back",
    "fi|ff": "#define NAME first",
    "se|ss": "#define NAME second",
    "mp|MP|mk|mkp": "#define NAME make_pair",
    "sz|SZ|len|SIZE": "#define NAME(x) (int)(x).size()",
    "all|ALL": "#define NAME(x) (x).begin(), (x).end()",
    LOOPS: LOOP,
    "INF|inf|oo": "const int NAME = 0x3f3f3f3f;",
    "LINF|INFL|linf|INFLL": "const long long NAME = 0x3f3f3f3f3f3f3f3f;",
    "(?i:max_?[nvme])|N|M|MX|MN": ARRAY_SIZE,
    "chmin|ckmin|chkmin|getmin|amin|setmin": _CHANGE + "{ return b < a && (a = b, true); }",
    "chmax|ckmax|chkmax|getmax|amax|setmax": _CHANGE + "{ return a < b && (a = b, true); }",
    "__gnu_pbds": "#include <ext/pb_ds/priority_queue.hpp>",
}
PYTHON_DEFINITIONS = {
    "deque|defaultdict": "from collections import NAME",
    "heappush|heappop|heapify": "from heapq import NAME",
    "heapq|collections|math|sys": "import NAME",
    "INF|inf": "NAME = 10**18",
}


class Convention(NamedTuple):
    first: int  # the number of the source; the sink's is the last
    spare: int  # the size that is given, less the count of vertices
    sign: int = 1  # of the costs: -1 for code that seeks the dearest flow


# The first two leave room for code that counts from 0 and for code that counts from 1. The others
# are for code that takes its terminals from its size.
CONVENTIONS = [Convention(*x) for x in [(1, 1), (1, 1, -1), (0, 0), (1, 0), (0, -1), (0, -2)]]


def matches(pattern: str, name: str) -> bool:
    """The whole name, or some of its words in a row: `add_edge_mcmf` has `addedge`."""
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", name)
    runs = ("".join(words[a:b]) for a, b in combinations(range(len(words) + 1), 2))
    parts = [name.replace("_", ""), *(run for run in runs if len(run) >= SHORTEST_WORD)]
    return any(re.fullmatch(pattern, part.lower()) for part in parts)


def plays(role: str, name: str) -> bool:
    return matches(ROLES[role], name)
