"""The opening of each driver: it reads a case and prints the answer, in C++ and in Python.

A driver reads the formats loj102, luogu, cses and yosupo, and tells them apart by the count of
numbers. In yosupo, the source is the vertex with a supply, and the sink is the one with a demand.
Its first line is the judge's answer, with `?` for a flow that the code does not give. Further
lines are `sent FLOW COST`, where that is not the amount, and for yosupo `flow X` and `potential X`.
"""

from mcmf_cli.programs.program import NEXT_CASE

# With this in its environment, a driver calls no getter. One may hang after a wrong answer.
TOTALS_ONLY = "MCMF_TOTALS_ONLY"
# Without this name, a driver is from release 0.6, and its terminals are the first and last vertex.
ANY_TERMINALS = "my_last_vertex"

CPP = """\
#include <cstdio>
#include <cstdlib>
#include <tuple>
#include <type_traits>
#include <vector>

static long long my_size, my_arcs, my_source, my_sink, my_amount;
static long long my_arc = -1, my_from, my_to, my_lower, my_capacity, my_cost;
static long long my_vertex, my_supply, my_first_vertex, my_last_vertex;
static bool my_has_amount, my_is_b_flow;
static std::vector<long long> my_rows, my_b;

// Vertices count from `first`, the size is `spare` more than their count, and costs get `sign`.
static void my_read(int first, int spare, int sign) {
    std::vector<long long> x;
    for (long long value; std::scanf("%lld", &value) == 1;) x.push_back(value);
    long long n = x.at(0), m = x.at(1), k = 2, more = x.size() - 2 - 4 * m;
    my_size = n + spare, my_arcs = m, my_source = first, my_sink = first + n - 1;
    my_first_vertex = my_source, my_last_vertex = my_sink, my_vertex = first - 1;
    my_is_b_flow = more == n + m, my_has_amount = my_is_b_flow || more == 1;
    if (more == 2 && !my_is_b_flow) my_source = x[k++] + first - 1, my_sink = x[k++] + first - 1;
    my_b.resize(first + n + 1);
    for (long long v = first; my_is_b_flow && v <= my_last_vertex; v++)
        if ((my_b[v] = x[k++])) (my_b[v] > 0 ? my_source : my_sink) = v;
    if (my_has_amount && !my_is_b_flow) my_b[my_source] = x[k], my_b[my_sink] = -x[k++];
    my_amount = my_b[my_source];
    for (long long shift = first - !my_is_b_flow; m--;) {
        long long from = x[k++] + shift, to = x[k++] + shift, lower = my_is_b_flow ? x[k++] : 0;
        my_rows.insert(my_rows.end(), {from, to, lower, x[k], sign * x[k + 1]});
        k += 2;
    }
}
static bool my_next_arc() {
    if (++my_arc == my_arcs) return my_arc = -1, false;
    const long long *row = &my_rows[5 * my_arc];
    my_from = row[0], my_to = row[1], my_lower = row[2], my_capacity = row[3], my_cost = row[4];
    return true;
}
static bool my_next_vertex() {
    if (++my_vertex > my_last_vertex) return my_vertex = my_first_vertex - 1, false;
    return my_supply = my_b[my_vertex], true;
}
static bool my_next_supply() {
    while (my_next_vertex()) if (my_supply) return true;
    return false;
}
static struct {
    template <class T> operator std::vector<T> &() const {
        static std::vector<T> all(my_b.begin(), my_b.end());
        return all.resize(my_size), all;
    }
} my_supplies;

static void my_infeasible() { std::puts(my_is_b_flow ? "infeasible" : "-1"), std::exit(0); }
static void my_answer(long long total) {
    std::printf(my_has_amount || my_is_b_flow ? "%lld\\n" : "? %lld\\n", total);
    if (!my_is_b_flow || std::getenv("MCMF_TOTALS_ONLY")) std::exit(0);
}
static void my_answer(long long total, long long flow) {
    if (my_has_amount && flow == my_amount) return my_answer(total);
    if (my_has_amount) std::printf("%s\\nsent ", my_is_b_flow ? "infeasible" : "-1");
    std::printf("%lld %lld\\n", flow, total), std::exit(0);
}
static void my_print_flow(long long x) { std::printf("flow %lld\\n", x); }
static void my_print_potential(long long x) { std::printf("potential %lld\\n", x); }
"""

PYTHON = f'''\
import atexit
import os as my_os


def my_text():
    """Of several cases, each but the last is answered by a forked process."""
    *others, last = sys.stdin.read().split({NEXT_CASE!r})
    for text in others:
        if not my_os.fork():
            atexit.register(my_os._exit, 0)  # Python's own way to end takes longer than a case
            atexit.register(sys.stdout.flush)
            return text
        my_os.wait()
        print(end={NEXT_CASE!r}, flush=True)
    return last


def my_read(first, spare, sign):
    """Vertices count from `first`, the size is `spare` more than their count, costs get `sign`."""
    global my_size, my_arcs, my_source, my_sink, my_amount, my_supplies, my_arc, my_vertex
    global my_has_amount, my_is_b_flow, my_rows, my_b, my_first_vertex, my_last_vertex
    n, m, *x = map(int, my_text().split())
    my_size, my_arcs, my_source, my_sink = n + spare, m, first, first + n - 1
    my_first_vertex, my_last_vertex, my_is_b_flow = my_source, my_sink, len(x) == n + 5 * m
    my_has_amount = my_is_b_flow or len(x) == 4 * m + 1
    number, shift = iter(x).__next__, first - (not my_is_b_flow)
    my_b = [0] * first + [number() if my_is_b_flow else 0 for _ in range(n)] + [0]
    if min(my_b) < 0 < max(my_b):
        my_source, my_sink = my_b.index(max(my_b)), my_b.index(min(my_b))
    elif my_has_amount and not my_is_b_flow:
        my_b[my_source], my_b[my_sink] = x[0], -number()
    elif len(x) == 4 * m + 2 and not my_is_b_flow:
        my_source, my_sink = number() + shift, number() + shift
    my_amount, my_supplies, my_arc, my_vertex = my_b[my_source], my_b[:my_size], -1, first - 1
    my_rows = []
    for _ in range(m):
        ends = number() + shift, number() + shift
        my_rows.append((*ends, number() if my_is_b_flow else 0, number(), sign * number()))


def my_next_arc():
    global my_arc, my_from, my_to, my_lower, my_capacity, my_cost
    my_arc = my_arc + 1 if my_arc + 1 < my_arcs else -1
    if my_arc >= 0:
        my_from, my_to, my_lower, my_capacity, my_cost = my_rows[my_arc]
    return my_arc >= 0


def my_next_vertex():
    global my_vertex, my_supply
    my_vertex = my_vertex + 1 if my_vertex < my_last_vertex else my_first_vertex - 1
    my_supply = my_b[my_vertex]
    return my_vertex >= my_first_vertex


def my_next_supply():
    while my_next_vertex():
        if my_supply:
            return True
    return False


def my_print(*words):
    print(*(x if isinstance(x, str) or x % 1 else int(x) for x in words))


def my_infeasible():
    print("infeasible" if my_is_b_flow else -1)
    raise SystemExit


def my_answer(total, flow="?"):
    if not my_has_amount and not my_is_b_flow:
        my_print(flow, total)
    elif flow in ("?", my_amount):
        my_print(total)
    else:
        my_print("infeasible\\nsent" if my_is_b_flow else "-1\\nsent", flow, total)
    if not my_is_b_flow or flow not in ("?", my_amount) or {TOTALS_ONLY!r} in my_os.environ:
        raise SystemExit


def my_print_flow(x):
    my_print("flow", x)


def my_print_potential(x):
    my_print("potential", x)
'''
