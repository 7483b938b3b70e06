// A LibreOJ 102 solution with a bug for `mcmf stress` to find. It passes every sample here.
#include <algorithm>
#include <iostream>
#include <vector>

int capacity[401][401], cost[401][401];

int main() {
    int n, m, flow = 0, total = 0;
    std::cin >> n >> m;
    while (m--) {
        int s, t, c, w;
        std::cin >> s >> t >> c >> w;
        capacity[s][t] += c, cost[s][t] = w, cost[t][s] = -w;
    }
    for (const int far = 1e9;;) {
        std::vector<int> distance(n + 1, far), from(n + 1);
        distance[1] = 0;
        for (int round = 1; round < n; round++)
            for (int s = 1; s <= n; s++)
                for (int t = 2; t <= n && distance[s] < far; t++)
                    if (s != t && capacity[s][t] > 0 && distance[s] + cost[s][t] < distance[t])
                        distance[t] = distance[s] + cost[s][t], from[t] = s;
        if (distance[n] == far) break;
        int amount = 2147483647;
        for (int v = n; v != 1; v = from[v]) amount = std::min(amount, capacity[from[v]][v]);
        for (int v = n; v != 1; v = from[v]) capacity[from[v]][v] -= amount, capacity[v][from[v]] += amount;
        flow += amount, total += amount * distance[n];
    }
    std::cout << flow << ' ' << total << '\n';
}
