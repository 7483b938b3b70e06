// A right solution: SPFA on fixed arrays.
#include <algorithm>
#include <queue>
typedef long long ll;
const int N = 5010, M = 504010;
int head[N], following[M], to[M], via[N], edges = 1;
ll room[M], cost[M], dist[N], total_flow, total_cost;
bool queued[N];

void half(int s, int t, ll capacity, ll w) {
    to[++edges] = t, room[edges] = capacity, cost[edges] = w, following[edges] = head[s], head[s] = edges;
}
int add_edge(int s, int t, ll capacity, ll w) { return half(s, t, capacity, w), half(t, s, 0, -w), edges - 1; }
ll flow_on(int e) { return room[e ^ 1]; }
void close_edge(int e) { room[e] = room[e ^ 1] = 0; }

void run(int n, int s, int t, ll most) {
    const ll far = 1LL << 61;
    while (total_flow < most) {
        std::fill(dist, dist + n, far);
        std::queue<int> queue({s});
        for (dist[s] = 0; !queue.empty(); queue.pop()) {
            int v = queue.front();
            queued[v] = false;
            for (int e = head[v]; e; e = following[e])
                if (room[e] && dist[v] + cost[e] < dist[to[e]]) {
                    dist[to[e]] = dist[v] + cost[e], via[to[e]] = e;
                    if (!queued[to[e]]) queued[to[e]] = true, queue.push(to[e]);
                }
        }
        if (dist[t] == far) return;
        ll amount = most - total_flow;
        for (int v = t; v != s; v = to[via[v] ^ 1]) amount = std::min(amount, room[via[v]]);
        for (int v = t; v != s; v = to[via[v] ^ 1]) room[via[v]] -= amount, room[via[v] ^ 1] += amount;
        total_flow += amount, total_cost += (unsigned long long)amount * dist[t];
    }
}
#include "judges.h"
