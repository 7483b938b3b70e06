// A Kattis solution whose total is 32 bits wide.
#include <algorithm>
#include <cstdio>
int tail[10000], room[10000], cost[10000], dist[250], via[250];

int main() {
    int n, m, s, t, flow = 0, total = 0;
    scanf("%d %d %d %d", &n, &m, &s, &t);
    for (int e = 0; e < 2 * m; e += 2) {
        scanf("%d %d %d %d", tail + e, tail + e + 1, room + e, cost + e);
        cost[e + 1] = -cost[e];
    }
    for (const int far = 1e9;;) {
        std::fill(dist, dist + n, far);
        dist[s] = 0;
        for (bool changed = true; changed;) {
            changed = false;
            for (int e = 0; e < 2 * m; e++)
                if (room[e] && dist[tail[e]] < far && dist[tail[e]] + cost[e] < dist[tail[e ^ 1]])
                    dist[tail[e ^ 1]] = dist[tail[e]] + cost[e], via[tail[e ^ 1]] = e, changed = true;
        }
        if (dist[t] == far) break;
        int amount = far;
        for (int v = t; v != s; v = tail[via[v]]) amount = std::min(amount, room[via[v]]);
        for (int v = t; v != s; v = tail[via[v]]) room[via[v]] -= amount, room[via[v] ^ 1] += amount;
        flow += amount;
        total += amount * dist[t];
    }
    printf("%d %d\n", flow, total);
}
