// A right solution: Dijkstra's algorithm on potentials.
#include <algorithm>
#include <queue>
#include <vector>
using ll = long long;
struct Edge { int to; ll room, cost; };
std::vector<Edge> edges;
std::vector<int> out[5010];
ll potential[5010], total_flow, total_cost;

int add_edge(int s, int t, ll capacity, ll cost) {
    int e = edges.size();
    edges.push_back({t, capacity, cost}), edges.push_back({s, 0, -cost});
    out[s].push_back(e), out[t].push_back(e + 1);
    return e;
}
ll flow_on(int e) { return edges[e ^ 1].room; }
void close_edge(int e) { edges[e].room = edges[e ^ 1].room = 0; }

void run(int n, int s, int t, ll most) {
    const ll far = 1LL << 61;
    while (total_flow < most) {
        std::vector<ll> dist(n, far);
        std::vector<int> via(n);
        std::priority_queue<std::pair<ll, int>> heap;
        for (heap.push({dist[s] = 0, s}); !heap.empty() && heap.top().second != t;) {
            auto [key, v] = heap.top();
            heap.pop();
            if (-key > dist[v]) continue;
            for (int e : out[v]) {
                int w = edges[e].to;
                ll through = dist[v] + edges[e].cost + potential[v] - potential[w];
                if (edges[e].room && through < dist[w]) dist[w] = through, via[w] = e, heap.push({-through, w});
            }
        }
        if (dist[t] == far) return;
        for (int v = 0; v < n; v++) potential[v] += std::min(dist[v], dist[t]);
        ll amount = most - total_flow;
        for (int v = t; v != s; v = edges[via[v] ^ 1].to) amount = std::min(amount, edges[via[v]].room);
        for (int v = t; v != s; v = edges[via[v] ^ 1].to) edges[via[v]].room -= amount, edges[via[v] ^ 1].room += amount;
        total_flow += amount, total_cost += (unsigned long long)amount * (potential[t] - potential[s]);
    }
}
#include "judges.h"
