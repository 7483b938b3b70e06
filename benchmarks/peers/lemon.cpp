// LEMON on a `yosupo` or `loj102` input from stdin, printing what mcmf prints.
// Usage: lemon cost-scaling|network-simplex yosupo|loj102.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <charconv>
#include <cstdio>
#include <string>

using Graph = lemon::SmartDigraph;
using Number = long long;

static int next_byte() {
    static char block[1 << 16], *at, *end;
    if (at == end) end = (at = block) + fread(block, 1, sizeof block, stdin);
    return at == end ? EOF : *at++;
}

static Number next_number() {
    int byte = next_byte();
    while (byte != EOF && byte <= ' ') byte = next_byte();
    bool negative = byte == '-';
    Number value = 0;
    for (byte = negative ? next_byte() : byte; byte >= '0'; byte = next_byte())
        value = 10 * value + (byte - '0');
    return negative ? -value : value;
}

static std::string output;

static void put(Number value, char end = '\n') {
    char digits[24];
    output.append(digits, std::to_chars(digits, digits + 24, value).ptr) += end;
}

static std::string decimal(__int128 value) {
    if (value < 0) return "-" + decimal(-value);
    return (value > 9 ? decimal(value / 10) : "") + char('0' + value % 10);
}

template <class Solver>
static void solve(bool max_flow) {
    Graph graph;
    int n = next_number(), m = next_number();
    graph.reserveNode(n);
    graph.reserveArc(m);
    Graph::NodeMap<Number> supply(graph);
    Graph::ArcMap<Number> lower(graph), upper(graph), cost(graph);
    for (int v = 0; v < n; v++) supply.set(graph.addNode(), max_flow ? 0 : next_number());
    bool has_lower = false;
    for (int a = 0; a < m; a++) {
        int tail = next_number() - max_flow, head = next_number() - max_flow;
        auto arc = graph.addArc(graph.nodeFromId(tail), graph.nodeFromId(head));
        has_lower |= (lower[arc] = max_flow ? 0 : next_number()) != 0;
        upper[arc] = next_number();
        cost[arc] = next_number();
    }

    if (max_flow) {
        auto source = graph.nodeFromId(0), sink = graph.nodeFromId(n - 1);
        lemon::Preflow<Graph, Graph::ArcMap<Number>> preflow(graph, upper, source, sink);
        preflow.runMinCut();
        supply[sink] = -(supply[source] = preflow.flowValue());
        put(preflow.flowValue(), ' ');
    }
    Number balance = 0;  // LEMON reads supplies as inequalities
    for (int v = 0; v < n; v++) balance += supply[graph.nodeFromId(v)];
    Solver solver(graph);
    if (has_lower) solver.lowerMap(lower);
    solver.upperMap(upper).costMap(cost).supplyMap(supply);
    bool feasible = n == 0 || (balance == 0 && solver.run() == Solver::OPTIMAL);

    if (!feasible) {
        output = "infeasible\n";
        return;
    }
    __int128 total = 0;
    for (int a = 0; a < m; a++)
        total += __int128(solver.flow(graph.arcFromId(a))) * cost[graph.arcFromId(a)];
    output += decimal(total) + '\n';
    if (max_flow) return;
    for (int v = 0; v < n; v++) put(solver.potential(graph.nodeFromId(v)));
    for (int a = 0; a < m; a++) put(solver.flow(graph.arcFromId(a)));
}

int main(int count, char **words) {
    if (count != 3) return 2;
    bool max_flow = std::string(words[2]) == "loj102";
    if (std::string(words[1]) == "cost-scaling")
        solve<lemon::CostScaling<Graph, Number>>(max_flow);
    else
        solve<lemon::NetworkSimplex<Graph, Number>>(max_flow);
    fwrite(output.data(), 1, output.size(), stdout);
}
