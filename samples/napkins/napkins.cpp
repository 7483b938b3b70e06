// The napkin problem. A restaurant needs need[d] clean napkins on day d. It may buy them, or send
// dirty ones to a fast or a slow laundry. What is the least cost?
//
// The flow code is right, and the model has a mistake. Set ARCS=1 to print the arcs on stderr.
#include <bits/stdc++.h>
using namespace std;
const long long INF = 1e18;

struct MinCostFlow {
    struct Arc { int to; long long capacity, cost; };
    vector<Arc> arcs;  // arc a ^ 1 is the reverse of arc a
    vector<vector<int>> leaving;

    MinCostFlow(int n) : leaving(n) {}

    void add_edge(int from, int to, long long capacity, long long cost) {
        if (getenv("ARCS")) cerr << from << ' ' << to << ' ' << capacity << ' ' << cost << '\n';
        leaving[from].push_back(arcs.size());
        arcs.push_back({to, capacity, cost});
        leaving[to].push_back(arcs.size());
        arcs.push_back({from, 0, -cost});
    }

    pair<long long, long long> flow(int source, int sink) {
        long long value = 0, total = 0;
        while (true) {
            vector<long long> distance(leaving.size(), INF);
            vector<int> last_arc(leaving.size());
            queue<int> waiting({source});
            for (distance[source] = 0; !waiting.empty(); waiting.pop()) {
                int v = waiting.front();
                for (int a : leaving[v]) {
                    auto [to, capacity, cost] = arcs[a];
                    if (capacity == 0 || distance[v] + cost >= distance[to]) continue;
                    distance[to] = distance[v] + cost;
                    last_arc[to] = a;
                    waiting.push(to);
                }
            }
            if (distance[sink] == INF) return {value, total};
            long long amount = INF;
            for (int v = sink; v != source; v = arcs[last_arc[v] ^ 1].to)
                amount = min(amount, arcs[last_arc[v]].capacity);
            for (int v = sink; v != source; v = arcs[last_arc[v] ^ 1].to) {
                arcs[last_arc[v]].capacity -= amount;
                arcs[last_arc[v] ^ 1].capacity += amount;
            }
            value += amount;
            total += amount * distance[sink];
        }
    }
};

int main() {
    const int PLENTY = 1000000;
    int days, price, fast_days, fast_price, slow_days, slow_price;
    cin >> days;
    vector<int> need(days + 1);
    for (int d = 1; d <= days; d++) cin >> need[d];
    cin >> price >> fast_days >> fast_price >> slow_days >> slow_price;

    // Vertex d has the dirty napkins of day d, and vertex days + d has the clean ones.
    int source = 0, sink = 2 * days + 1;
    MinCostFlow graph(sink + 1);
    for (int d = 1; d <= days; d++) {
        graph.add_edge(source, d, need[d], 0);
        graph.add_edge(source, days + d, PLENTY, price);
        graph.add_edge(days + d, sink, need[d], 0);
        if (d + fast_days <= days) graph.add_edge(d, days + d + fast_days, PLENTY, fast_price);
        if (d + slow_days <= days) graph.add_edge(d, days + d + slow_days, PLENTY, slow_price);
        // missing: if (d < days) graph.add_edge(d, d + 1, PLENTY, 0);
    }
    cout << graph.flow(source, sink).second << '\n';
}
