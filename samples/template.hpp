// A usual template: Dijkstra's algorithm on potentials, in 32 bits.
struct MinCostFlow {
    struct Edge { int to, cap, cost; };
    vector<Edge> edges;
    vector<vector<int>> out;
    MinCostFlow(int n) : out(n) {}
    void add_edge(int from, int to, int cap, int cost) {
        assert(cost >= 0);
        out[from].push_back(edges.size()), edges.push_back({to, cap, cost});
        out[to].push_back(edges.size()), edges.push_back({from, 0, -cost});
    }
    pair<int, int> flow(int s, int t) {
        int sent = 0, total = 0, n = out.size();
        for (vector<int> potential(n);;) {
            vector<int> dist(n, 1e9), via(n);
            priority_queue<pair<int, int>> heap;
            for (heap.push({dist[s] = 0, s}); !heap.empty();) {
                auto [key, v] = heap.top();
                heap.pop();
                if (-key > dist[v]) continue;
                for (int e : out[v]) {
                    int w = edges[e].to, through = dist[v] + edges[e].cost + potential[v] - potential[w];
                    if (edges[e].cap && through < dist[w]) dist[w] = through, via[w] = e, heap.push({-through, w});
                }
            }
            if (dist[t] == 1e9) return {sent, total};
            for (int v = 0; v < n; v++) potential[v] += min(dist[v], dist[t]);
            int amount = 1e9;
            for (int v = t; v != s; v = edges[via[v] ^ 1].to) amount = min(amount, edges[via[v]].cap);
            for (int v = t; v != s; v = edges[via[v] ^ 1].to) edges[via[v]].cap -= amount, edges[via[v] ^ 1].cap += amount;
            sent += amount, total += amount * potential[t];
        }
    }
};
