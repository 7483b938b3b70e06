"""All that we know of how people write flow code. It only makes guesses: a run confirms each."""

from __future__ import annotations

import re
from itertools import combinations
from typing import NamedTuple

# The roles: what a driver can pass. The driver's variable for a role is `my_` and its name.
SIZE, ARCS, SOURCE, SINK, AMOUNT = "size", "arcs", "source", "sink", "amount"
FROM, TO, LOWER, CAPACITY, COST, MINUS_COST = "from", "to", "lower", "capacity", "cost", "-cost"
VERTEX, SUPPLY, MINUS_SUPPLY, SUPPLIES = "vertex", "supply", "-supply", "supplies"
GRAPH, ZERO, YES, NO = "graph", "zero", "yes", "no"
CONSTANTS = {ZERO: "0", YES: "true", NO: "false"}
RESULT = "result"  # a variable for the callee to fill

# Names, in lower case and without underscores. See `matches`.
SHORTEST_WORD = 3  # letters: the `v` of `prev_v` says nothing
_VERTEX = "(node|vertex|id|idx|index)?"
ROLES = {
    SIZE: r"[nv]+|[tm]n|sz|size|maxn|(n|num|numof)?(nodes?|vert\w*|vs)(num|count|cnt)?|cnt|tot",
    ARCS: r"m+|e|(n|num|numof)(edge|arc)s?|(edge|arc)s?(num|count|cnt)",
    SOURCE: rf"(s+|st|src|so|source|start|beg(in)?|from|s0){_VERTEX}",
    SINK: rf"(t+|e|ed|en|end|dst|dest|snk|sink|si|target|ter\w*|to|t0){_VERTEX}",
    LOWER: r"l|lo|lb|low\w*|least|min(cap\w*|flow)?|(cap|flow)min|demand",
    SUPPLIES: r"bs?|suppl(y|ies)|balances?|demands?",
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
ADDS_VERTICES = r"add(vertices|nodes)"
FINISHES = r"build|prepare|init"
ADDS_SUPPLY = r"\w*(suppl(y|ies)|excess|balance)\w*|(add|set)(b|ds)"
ADDS_DEMAND = r"\w*demands?"
NOT_A_LIMIT = r"cost|eps|inf|time"  # words in a name that otherwise looks like a flow limit's
FEASIBLE = r"(is)?(in)?feasible|status"
GETTERS = rf"(get|total|min|optimal|result)\w*(cost|flow|value)|cost|{FEASIBLE}"
# These are whole names; see `is_named`.
HAS_OWN_RESULT = r"slope|get\w+"
GIVES_FLOWS = r"(get)?(edge|arc)?flows?"
GIVES_ARCS = r"(get)?(edge|arc)s?|es?|f"
GIVES_POTENTIALS = r"(get|calc\w*|compute|recover)?(node|vertex)?potentials?|get(duals?|pi)"
MAY_GIVE_POTENTIALS = r"duals?|pi|pots?"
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
CPP_RESULTS = ["{}", "{}.has_value()", "{}.first", "{}.second", "*{}", "{}->first", "{}->second"]
CPP_RESULTS += ["std::get<0>({})", "std::get<1>({})", "{}.back().first", "{}.back().second"]
PYTHON_RESULTS = ["{}", "{}[0]", "{}[1]", "{}[2]", "{}[-1][0]", "{}[-1][1]", "{}.cost", "{}.flow"]
PYTHON_RESULTS += ["{} is None", "{} == float('inf')"]
# Where an arc's flow may be, in what stands for the arc.
CPP_FLOWS = ("{}.flow", "{}.flow()", "{}->flow")
PYTHON_FLOWS = ("{}.flow", "{}.flow()", "{}['flow']")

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
    sign: int = 1  # of the costs: -1 for code that seeks the most expensive flow


# The first two leave room for code that counts from 0 and for code that counts from 1. The others
# are for code that takes its terminals from its size.
CONVENTIONS = [Convention(*x) for x in [(1, 1), (1, 1, -1), (0, 0), (1, 0), (0, -1), (0, -2)]]


def matches(pattern: str, name: str) -> bool:
    """The whole name, or some of its words in a row: `add_edge_mcmf` has `addedge`."""
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", name)
    runs = ("".join(words[a:b]) for a, b in combinations(range(len(words) + 1), 2))
    parts = [name.replace("_", ""), *(run for run in runs if len(run) >= SHORTEST_WORD)]
    return any(re.fullmatch(pattern, part.lower()) for part in parts)


def is_named(pattern: str, name: str) -> bool:
    """Says whether the whole name fits."""
    return bool(re.fullmatch(pattern, name.replace("_", "").lower()))


def plays(role: str, name: str) -> bool:
    return matches(ROLES[role], name)
