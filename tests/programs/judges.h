// Each judge's input and output round a plain min-cost max-flow, as a contestant would reduce them.
// The includer defines `long long`s `total_flow` and `total_cost`, and:
//   int add_edge(int s, int t, ll capacity, ll cost);  ll flow_on(int edge);  void close_edge(int edge);
//   void run(int vertices, int s, int t, ll most);     for costs >= 0
// The first argument names the format.
#include <cstdio>
#include <string>
#include <vector>

static ll number() {
    ll value = 0;
    return scanf("%lld", &value) == 1 ? value : 0;
}

static std::string decimal(__int128 value) {
    if (value < 0) return "-" + decimal(-value);
    return (value > 9 ? decimal(value / 10) : "") + char('0' + value % 10);
}

struct Arc { int s, t; ll lower, upper, cost, flow; };
static std::vector<Arc> arcs;
static std::vector<int> edge_of;
static const ll PLENTY = 1LL << 60;

// Fills the negative arcs, then sends the excesses back. Says whether all arrived.
static bool b_flow(int n, std::vector<ll> b) {
    for (auto &a : arcs) {
        ll start = a.cost < 0 ? a.upper : a.lower, span = a.upper - a.lower;
        b[a.s] -= start, b[a.t] += start;
        edge_of.push_back(a.cost < 0 ? add_edge(a.t, a.s, span, -a.cost) : add_edge(a.s, a.t, span, a.cost));
    }
    ll supply = 0, demand = 0;
    for (int v = 0; v < n; v++)
        if (b[v] > 0) add_edge(n, v, b[v], 0), supply += b[v];
        else add_edge(v, n + 1, -b[v], 0), demand -= b[v];
    run(n + 2, n, n + 1, PLENTY);
    return total_flow == supply && supply == demand;
}

static std::string read_back_flows() {
    __int128 total = 0;
    for (size_t k = 0; k < arcs.size(); k++) {
        Arc &a = arcs[k];
        a.flow = a.cost < 0 ? a.upper - flow_on(edge_of[k]) : a.lower + flow_on(edge_of[k]);
        total += __int128(a.flow) * a.cost;
    }
    return decimal(total);
}

static void yosupo() {
    int n = number(), m = number();
    std::vector<ll> b(n), p(n);
    for (auto &x : b) x = number();
    while (m--) arcs.push_back({int(number()), int(number()), number(), number(), number(), 0});
    if (!b_flow(n, b)) return void(puts("infeasible"));
    puts(read_back_flows().c_str());
    for (int round = 0; round < n; round++)
        for (auto &a : arcs) {
            if (a.flow < a.upper && p[a.s] + a.cost < p[a.t]) p[a.t] = p[a.s] + a.cost;
            if (a.flow > a.lower && p[a.t] - a.cost < p[a.s]) p[a.s] = p[a.t] - a.cost;
        }
    for (ll x : p) printf("%lld\n", x);
    for (auto &a : arcs) printf("%lld\n", a.flow);
}

static void dimacs() {
    int n, m;
    if (scanf("p min %d %d", &n, &m) != 2) return;
    std::vector<ll> b(n + 1);
    for (char tag; scanf(" %c", &tag) == 1;) {
        int v = number();
        if (tag == 'n') b[v] = number();
        else arcs.push_back({v, int(number()), number(), number(), number(), 0});
    }
    if (!b_flow(n + 1, b)) return void(puts("s infeasible"));
    printf("s %s\n", read_back_flows().c_str());
    for (auto &a : arcs) printf("f %d %d %lld\n", a.s, a.t, a.flow);
}

static void assignment() {
    int n = number();
    const ll shift = 1000000000;
    for (int cell = 0; cell < n * n; cell++) edge_of.push_back(add_edge(cell / n, n + cell % n, 1, number() + shift));
    for (int v = 0; v < n; v++) add_edge(2 * n, v, 1, 0), add_edge(n + v, 2 * n + 1, 1, 0);
    run(2 * n + 2, 2 * n, 2 * n + 1, PLENTY);
    printf("%lld\n", total_cost - n * shift);
    for (int cell = 0; cell < n * n; cell++)
        if (flow_on(edge_of[cell])) printf("%d ", cell % n);
}

// No arc enters s or leaves t, but the filled arcs may need a way from t back to s.
static void uoj487() {
    int n = number(), m = number(), s = number(), t = number();
    while (m--) arcs.push_back({int(number()), int(number()), 0, number(), number(), 0});
    arcs.push_back({t, s, 0, 1000000000000, 0, 0});
    b_flow(n + 1, std::vector<ll>(n + 1));
    ll circling = flow_on(edge_of.back());
    close_edge(edge_of.back());
    total_flow = 0;
    run(n + 3, s, t, PLENTY);
    printf("%lld %s\n", circling + total_flow, read_back_flows().c_str());
}

int main(int, char **words) {
    std::string judge = words[1];
    if (judge == "yosupo") return yosupo(), 0;
    if (judge == "dimacs") return dimacs(), 0;
    if (judge == "assignment") return assignment(), 0;
    if (judge == "uoj487") return uoj487(), 0;
    int n = number(), m = number(), s = judge != "aoj", t = n - !s;
    bool fixed = judge == "aoj" || judge == "cses";
    ll amount = fixed ? number() : PLENTY;
    if (judge == "luogu" || judge == "kattis") s = number(), t = number();
    while (m--) {
        ll u = number(), v = number(), capacity = number(), cost = number();
        add_edge(u, v, capacity, cost);
    }
    run(n + 1, s, t, amount);
    if (fixed) printf("%lld\n", total_flow == amount ? total_cost : -1);
    else printf("%lld %lld\n", total_flow, total_cost);
}
