// Four usual solutions, each with one-line bugs to plant: `bugs FORMAT METHOD:BUG`.
// benchmarks/measurements/bugs.py finds the names here, and counts the cases that each needs.
#include <algorithm>
#include <cstdlib>
#include <queue>
#include <string>
#include <vector>
using ll = long long;
const int N = 5010;
struct Edge { int to; ll room, cost; };
std::vector<Edge> edges;
std::vector<int> out[N];
ll dist[N], potential[N], total_flow, total_cost;
int via[N], next_arc[N];
bool marked[N];
std::string method, planted;

__attribute__((constructor)) void find_argument(int, char **words) { setenv("BUG", words[2], 1); }
// A bug's name begins with its method. With the method alone, the solution is right.
#define BUG(name) ([] { static bool on = planted == name; return on; }())
struct Choose { Choose() { planted = getenv("BUG"), method = planted.substr(0, planted.find(':')); } } choose;

int add_edge(int s, int t, ll capacity, ll cost) {
    int e = edges.size();
    for (int old : out[s])
        if (edges[old].to == t) {
            if (BUG("spfa:parallel-arcs-overwrite") && old % 2 == 0) edges[old].room = 0;
            if (BUG("spfa:parallel-arcs-share-a-cost") && old % 2 == 0) cost = edges[old].cost;
            if (BUG("spfa:opposite-arcs-overwrite") && old % 2) edges[old].cost = cost, edges[old ^ 1].cost = -cost;
        }
    if (BUG("spfa:free-arcs-are-missing") && cost == 0) capacity = 0;
    if (BUG("spfa:capacity-in-16-bits")) capacity &= 32767;
    ll back = BUG("spfa:reverse-cost-is-positive") || BUG("dijkstra:reverse-cost-is-positive") ? cost
              : BUG("spfa:reverse-cost-is-zero") || BUG("zkw:reverse-cost-is-zero") ? 0 : -cost;
    edges.push_back({t, capacity, cost});
    edges.push_back({s, BUG("spfa:reverse-arc-starts-full") ? capacity : 0, back});
    out[s].push_back(e);
    if (!BUG("spfa:no-reverse-arcs") && !BUG("dijkstra:no-reverse-arcs")) out[t].push_back(e + 1);
    return e;
}
ll flow_on(int e) { return edges[e ^ 1].room; }
void close_edge(int e) { edges[e].room = edges[e ^ 1].room = 0; }
ll far() { return BUG("spfa:infinity-is-1000") ? 1000 : 1LL << 61; }

void spfa(int n, int s, int t) {
    std::queue<int> queue({s});
    std::fill(marked, marked + n, false);
    for (int pops = 0; !queue.empty(); queue.pop()) {
        int v = queue.front();
        if (BUG("spfa:stops-at-the-sink") && v == t) return;
        if (BUG("spfa:stops-after-n-pops") && ++pops > n) return;
        if (!BUG("spfa:never-requeues") && !BUG("zkw:never-requeues")) marked[v] = false;
        for (int e : out[v]) {
            int w = edges[e].to;
            ll through = dist[v] + edges[e].cost;
            if (edges[e].room <= BUG("spfa:needs-room-above-1")) continue;
            if (BUG("spfa:skips-negative-arcs") && edges[e].cost < 0) continue;
            if (BUG("spfa:skips-the-first-arc") && e == 0) continue;
            if (BUG("spfa:skips-queued-vertices") && marked[w]) continue;
            if (BUG("spfa:first-label-stays") && dist[w] < far()) continue;
            if (through + BUG("spfa:needs-a-gain-of-2") >= dist[w] + BUG("spfa:relaxes-on-ties")) continue;
            dist[w] = through;
            if (!BUG("spfa:parent-set-only-when-queued") || !marked[w]) via[w] = e;
            if (!marked[w]) marked[w] = true, queue.push(w);
        }
    }
}

void bellman_ford(int n) {
    for (int round = 0; round < (BUG("bellman:two-rounds") ? 2 : n); round++)
        for (int e = 0; e < int(edges.size()) - 2 * BUG("bellman:skips-the-last-arc"); e += 1 + BUG("bellman:forward-arcs-only")) {
            int v = edges[e ^ 1].to, w = edges[e].to;
            if (dist[v] == far() && !BUG("bellman:relaxes-from-infinity")) continue;
            if (edges[e].room && dist[v] + edges[e].cost < dist[w]) dist[w] = dist[v] + edges[e].cost, via[w] = e;
        }
}

void dijkstra(int n, int s, int t) {
    std::priority_queue<std::pair<ll, int>> heap;
    std::fill(marked, marked + n, false);
    for (heap.push({0, s}); !heap.empty();) {
        int v = heap.top().second;
        heap.pop();
        if (marked[v]) continue;
        marked[v] = true;
        if (BUG("dijkstra:stops-early-with-raw-labels") && v == t) break;
        for (int e : out[v]) {
            int w = edges[e].to;
            ll shift = (potential[v] - potential[w]) * (BUG("dijkstra:potentials-have-the-wrong-sign") ? -1 : 1);
            ll through = dist[v] + edges[e].cost + shift;
            if (!edges[e].room || marked[w] || through >= dist[w]) continue;
            bool known = dist[w] < far();
            dist[w] = through, via[w] = e;
            if (BUG("dijkstra:no-decrease-key") && known) continue;
            ll key = BUG("dijkstra:keyed-by-the-arc-as-in-prim") ? through - dist[v] : through;
            heap.push({BUG("dijkstra:max-heap") ? key : -key, w});
        }
    }
    for (int v = 0; v < n && !BUG("dijkstra:no-potentials"); v++) {
        if (dist[v] == far() || (BUG("dijkstra:potentials-only-once") && total_flow)) continue;
        potential[v] = dist[v] + (BUG("dijkstra:potentials-are-replaced") ? 0 : potential[v]);
    }
}

void push(int e, ll amount) {
    edges[e].room -= amount;
    if (BUG("spfa:never-sends-flow-back") || BUG("zkw:never-sends-flow-back")) return;
    edges[e ^ 1].room = amount + (BUG("spfa:reverse-room-is-replaced") ? 0 : edges[e ^ 1].room);
}

ll send_along_the_path(int s, int t, ll amount) {
    ll rate = 0;
    for (int v = t; v != s; v = edges[via[v] ^ 1].to) {
        if (!BUG("spfa:bottleneck-skips-the-last-arc") || v != t || edges[via[v] ^ 1].to == s) amount = std::min(amount, edges[via[v]].room);
        rate += BUG("spfa:undone-flow-is-not-refunded") ? std::max(edges[via[v]].cost, 0LL) : edges[via[v]].cost;
    }
    for (int v = t; v != s; v = edges[via[v] ^ 1].to) push(via[v], amount);
    if (BUG("spfa:parent-set-only-when-queued") || BUG("dijkstra:pays-the-reduced-distance")) rate = dist[t];
    ll cost = (unsigned long long)(BUG("spfa:pays-for-one-unit") ? 1 : amount) * rate;
    total_cost = cost + (BUG("spfa:pays-for-the-last-path") ? 0 : total_cost);
    return amount;
}

ll send_along_tight_arcs(int v, int t, ll most) {
    if (v == t) return total_cost += (unsigned long long)most * dist[t], most;
    ll sent = 0;
    marked[v] = true;
    for (int &k = next_arc[v]; k < int(out[v].size()) && sent < most; k++) {
        int e = out[v][k], w = edges[e].to;
        bool tight = BUG("zkw:takes-slack-arcs") ? dist[w] > dist[v] || dist[v] + edges[e].cost == dist[w] : dist[v] + edges[e].cost == dist[w];
        if (!edges[e].room || !tight || marked[w]) continue;
        ll amount = send_along_tight_arcs(w, t, std::min(edges[e].room, BUG("zkw:forgets-what-it-has-sent") ? most : most - sent));
        push(e, amount);
        sent = amount + (BUG("zkw:returns-the-last-amount") ? 0 : sent);
    }
    return marked[v] = false, sent;
}

void run(int n, int s, int t, ll most) {
    while (total_flow < most) {
        std::fill(dist, dist + n, far());
        dist[s] = 0;
        method == "dijkstra" ? dijkstra(n, s, t) : method == "bellman" ? bellman_ford(n) : spfa(n, s, t);
        if (dist[t] == far() || (BUG("spfa:a-free-path-ends-the-search") && dist[t] == 0)) return;
        std::fill(marked, marked + n, false);
        if (!BUG("zkw:current-arcs-are-not-reset")) std::fill(next_arc, next_arc + n, 0);
        total_flow += method == "zkw" ? send_along_tight_arcs(s, t, most - total_flow) : send_along_the_path(s, t, most - total_flow);
    }
}
#include "judges.h"
