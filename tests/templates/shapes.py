"""Flow code in the shapes that people keep it in. `-w` is always the reverse arc's cost."""

CORE = """
struct Arc { int from, to; ll room, price; };
vector<Arc> arcs; ll dist[MAXV]; int via[MAXV];
bool search(int n, int s, int t) {
    fill(dist, dist + n, 1LL << 60); dist[s] = 0;
    rep(round, n) rep(e, arcs.size()) { Arc a = arcs[e];
        if (a.room && dist[a.from] < 1LL << 60 && dist[a.from] + a.price < dist[a.to])
            dist[a.to] = dist[a.from] + a.price, via[a.to] = e; }
    return dist[t] < 1LL << 60;
}
ll push(int s, int t, ll f) {
    for (int v = t; v != s; v = arcs[via[v]].from) f = min(f, arcs[via[v]].room);
    for (int v = t; v != s; v = arcs[via[v]].from)
        arcs[via[v]].room -= f, arcs[via[v] ^ 1].room += f;
    return f;
}
"""
BOTH = "arcs.push_back({u, v, c, w}); arcs.push_back({v, u, 0, -w});"
USUAL = """#include <bits/stdc++.h>
using namespace std;
typedef long long ll;
#define rep(i, n) for (int i = 0; i < int(n); i++)
const int MAXV = 99;
"""

# name: (the text, what must be said of it)
CPP = {
    "generic, with cost before capacity": (
        f"""namespace cp {{ template <class Cap, class Cost = int> class Flow {{ int size; {CORE}
        public: void init(int n) {{ size = n; }}
        void addEdge(int u, int v, Cost w, Cap c) {{ {BOTH} }}
        tuple<Cost, Cap> run(int s, int t) {{ pair<Cost, Cap> r;
            while (search(size, s, t)) {{
                ll f = push(s, t, 1e9); r.first += f * dist[t], r.second += f; }}
            return r; }} }}; }}""",
        "init(size), addEdge(from, to, cost, capacity), run(source, sink)\n"
        "reading: the cost is std::get<0>(result) and the flow is std::get<1>(result); supplied",
    ),
    "supplies by a call": (
        f"""{USUAL} struct BFlow {{ {CORE} int count; ll result = 0;
        BFlow(int n) : count(n + 2) {{}}
        void add(int u, int v, ll c, ll w) {{ {BOTH} }}
        void add_supply(int v, ll b) {{
            b > 0 ? add(count - 2, v, b, 0) : add(v, count - 1, -b, 0); }}
        void solve() {{ int s = count - 2, t = count - 1;
            while (search(count, s, t)) result += push(s, t, 1e9) * dist[t]; }} }};""",
        "add_supply(vertex, supply), add(from, to, capacity, cost), solve()",
    ),
    "supplies in a vector, and an optional answer": (
        f"""#include <optional>\n{USUAL} struct BFlow {{ {CORE}
        auto add(int u, int v, ll c, ll w) {{ {BOTH} }}
        optional<ll> solve(vector<int> &supply) {{
            int s = supply.size(), t = s + 1; ll due = 0, total = 0;
            rep(v, s) if (supply[v] > 0) add(s, v, supply[v], 0), due += supply[v];
            rep(v, s) if (supply[v] < 0) add(v, t, -supply[v], 0);
            for (ll f; search(t + 1, s, t); due -= f) total += (f = push(s, t, 1e9)) * dist[t];
            return due ? nullopt : optional(total); }} }};""",
        "solve(supplies)\nreading: the cost is *result; infeasible is !result.has_value()",
    ),
    "supplies in a field, and no cost but that of the flows": (
        f"""{USUAL} struct BFlow {{ {CORE} struct Node {{ ll supply = 0; }};
        vector<Node> nodes; vector<ll> flow;
        BFlow(int n) : nodes(n) {{}}
        void add(int u, int v, ll c, ll w) {{ {BOTH} }}
        void solve() {{ int s = nodes.size(), t = s + 1, m = arcs.size() / 2;
            rep(v, s) {{ ll b = nodes[v].supply; b > 0 ? add(s, v, b, 0) : add(v, t, -b, 0); }}
            while (search(t + 1, s, t)) push(s, t, 1e9);
            rep(e, m) flow.push_back(arcs[2 * e + 1].room); }} }};""",
        "reading: the cost is the sum over the arcs; an arc's flow is graph.flow[arc]",
    ),
    "a count of arcs, and terminals with more words": (
        f"""{USUAL} struct Flow {{ {CORE} int size, left;
        void init(int _n, int _m) {{ size = _n, left = _m; }}
        void add(int u, int v, ll c, ll w) {{ assert(left--); {BOTH} }}
        ll run(int s_node, int t_node) {{ ll total = 0; assert(!left);
            while (search(size, s_node, t_node)) total += push(s_node, t_node, 1e9) * dist[t_node];
            return total; }} }};""",
        "init(size, arcs), add(from, to, capacity, cost), run(source, sink)",
    ),
    "a snippet that counts on its caller": (
        """int head[NN], to[MM], nxt[MM], cap[MM], price[MM], tot, d[NN], via[NN];
        void half(int u, int v, int c, int w) {
            to[++tot] = v, nxt[tot] = head[u], head[u] = tot, cap[tot] = c, price[tot] = w; }
        void add(int u, int v, int c, int w) { half(u, v, c, w), half(v, u, 0, -w); }
        int from[NN];
        int mcmf(int s, int t, int n) { for (int total = 0;;) {
            fill(d, d + n, INF), d[s] = 0;
            rep(k, 0, n) rep(u, 0, n) for (int e = head[u]; e && d[u] < INF; e = nxt[e])
                if (cap[e] && d[u] + price[e] < d[to[e]])
                    d[to[e]] = d[u] + price[e], via[to[e]] = e, from[to[e]] = u;
            if (d[t] == INF) return total;
            for (int v = t; v != s; v = from[v]) cap[via[v]]--, cap[via[v] ^ 1]++;
            total += d[t]; } }""",
        "tot = 1, add(from, to, capacity, cost), mcmf(source, sink, size)",
    ),
    "globals beside a main": (
        f"""#include <iostream>\n{USUAL} {CORE} int n, S, T; ll answer;
        void link(int u, int v, ll c, ll w) {{ arcs.push_back({{u, v, c, w}}); }}
        int main() {{ abort(); int w; cin >> n >> w; S = 0, T = n + 1;
            link(S, T, 1, w), link(T, S, 0, -w);
            while (search(T + 1, S, T)) answer += push(S, T, 1e9) * dist[T];
            cout << "Case 1: " << answer; }}""",
        "S = source, T = sink, link(from, to, capacity, cost) and its reverse at ",
    ),
    "a solver in a namespace, and an array type": (
        f"""{USUAL} {CORE} int s, t; void add(int u, int v, ll c, ll w) {{ {BOTH} }}
        namespace net {{ typedef int Marks[9]; Marks seen; ll total;
            void augment() {{ seen[0] = 1, total += push(s, t, 1e9) * dist[t]; }}
            bool found() {{ return search(MAXV, s, t); }}
            void solve() {{ while (found()) augment(); }} }}
        void augment() {{ puts("a namesake"); }}""",
        "solve()\nreading: the cost is net::total",
    ),
    "the file's own types, and a main that calls what is not defined": (
        f"""{USUAL} template <class T = ll, int SPARE = 0> struct Flow {{ {CORE}
            void add(int u, int v, T c, T w) {{ {BOTH} }}
            T run(int s, int t) {{ T total = 0;
                while (search(MAXV, s, t)) total += push(s, t, 1e9) * dist[t]; return total; }} }};
        void solve(Flow<int> &); int main() {{ Flow<int> g; solve(g); }}""",
        "types: T = int, as in the file",
    ),
}

PYTHON_CORE = """
def augment(arcs, n, s, t, most):
    dist, via = [INF] * n, [0] * n
    dist[s] = 0
    for _ in range(n):
        for e, (u, v, room, price) in enumerate(arcs):
            if room and dist[u] < INF and dist[u] + price < dist[v]:
                dist[v], via[v] = dist[u] + price, e
    path, v = [], t
    while dist[t] < INF and v != s:
        path.append(via[v])
        v = arcs[via[v]][0]
    amount = min([most] + [arcs[e][2] for e in path]) if path else 0
    for e in path:
        arcs[e][2] -= amount
        arcs[e ^ 1][2] += amount
    return amount, amount * dist[t]
"""
PYTHON = {
    "an amount, and -1": (
        f"""{PYTHON_CORE}
class Graph:
    def __init__(self, n):
        self.n, self.arcs = n, []
    def add_edge(self, u, v, c, w):
        self.arcs += [u, v, c, w], [v, u, 0, -w]
    def min_cost_flow(self, s, t, f):
        total = 0
        while f:
            amount, cost = augment(self.arcs, self.n, s, t, f)
            if not amount:
                return -1
            f, total = f - amount, total + cost
        return total
""",
        "(source, sink, amount)\nreading: the cost is result; infeasible is result == -1",
    ),
    "names with more words, and a graph whose size is read": (
        f"""INF = 10**18
{PYTHON_CORE}
def add_edge_mcmf(u, v, c, w):
    edges.extend(([u, v, c, w], [v, u, 0, -w]))
def send_remaining(s, t):
    total = 0
    while (step := augment(edges, len(marks), s, t, INF))[0]:
        total += step[1]
    return total
for _ in range(int(input())):
    rows, columns = map(int, input().split())
    marks, edges = [0] * (rows + columns), []
    add_edge_mcmf(0, 1, 1, 1)
    print(send_remaining(0, 1))
""",
        "add_edge_mcmf(from, to, capacity, cost), send_remaining(source, sink)",
    ),
    "a script with globals": (
        f"""import no_such_module
INF = 10**18
N, K = map(int, input().split())
edges = []
{PYTHON_CORE}
def add(u, v, c, w):
    edges.append([u, v, c, w])
    edges.append([v, u, 0, -w])
def mcmf(s, t):
    flow = total = 0
    while (step := augment(edges, N, s, t, INF))[0]:
        flow, total = flow + step[0], total + step[1]
    return total, flow
open("ran", "w")
""",
        "N = size, add(from, to, capacity, cost), mcmf(source, sink)\n"
        "reading: the cost is result[0]",
    ),
}
