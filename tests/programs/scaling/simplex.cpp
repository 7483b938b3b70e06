// Network simplex for Min Cost b-Flow, as a contestant writes it. It is right.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>
using namespace std;
typedef long long ll;
struct Arc { int to; ll room, cost; };
int n, m;
vector<Arc> arcs;
vector<int> up, depth, seen;  // up[v] is the tree's arc from v to its parent
vector<ll> price;
int stamp = 1;

void add(int u, int v, ll room, ll flow, ll cost) {
    arcs.push_back({v, room, cost});
    arcs.push_back({u, flow, -cost});
}
void settle(int v) {
    if (v == n || seen[v] == stamp) return;
    int parent = arcs[up[v]].to;
    settle(parent);
    seen[v] = stamp, depth[v] = depth[parent] + 1, price[v] = price[parent] - arcs[up[v]].cost;
}
void pivot(int e) {
    int tail = arcs[e ^ 1].to, head = arcs[e].to;
    vector<int> cycle, back;
    for (int u = tail, v = head; u != v;) {
        if (depth[u] > depth[v]) cycle.push_back(up[u] ^ 1), u = arcs[up[u]].to;
        else back.push_back(up[v]), v = arcs[up[v]].to;
    }
    reverse(cycle.begin(), cycle.end());
    int middle = cycle.size(), leaving = 0;
    cycle.push_back(e);
    cycle.insert(cycle.end(), back.begin(), back.end());
    for (int k = 0; k < (int)cycle.size(); k++)
        if (arcs[cycle[k]].room <= arcs[cycle[leaving]].room) leaving = k;
    ll amount = arcs[cycle[leaving]].room;
    for (int a : cycle) arcs[a].room -= amount, arcs[a ^ 1].room += amount;
    for (int k = leaving + 1; k <= middle; k++) up[arcs[cycle[k] ^ 1].to] = cycle[k];
    for (int k = middle; k < leaving; k++) up[arcs[cycle[k]].to] = cycle[k] ^ 1;
    stamp++;
}
int main() {
    scanf("%d %d", &n, &m);
    vector<ll> b(n), lower(m);
    for (ll &x : b) scanf("%lld", &x);
    ll costliest = 0;
    for (int i = 0; i < m; i++) {
        int s, t;
        ll upper, cost;
        scanf("%d %d %lld %lld %lld", &s, &t, &lower[i], &upper, &cost);
        add(s, t, upper - lower[i], 0, cost);
        b[s] -= lower[i], b[t] += lower[i], costliest = max(costliest, llabs(cost));
    }
    ll penalty = costliest * n + 1, wide = 1e18;
    up.resize(n), depth.resize(n + 1), seen.resize(n), price.resize(n + 1);
    for (int v = 0; v < n; v++) {
        up[v] = arcs.size() + (b[v] < 0);
        if (b[v] >= 0) add(v, n, wide, b[v], 0);
        else add(n, v, wide, -b[v], penalty);
    }
    for (int e = 0, idle = 0; idle < (int)arcs.size(); e = (e + 1) % arcs.size(), idle++) {
        int u = arcs[e ^ 1].to, v = arcs[e].to;
        settle(u), settle(v);
        if (arcs[e].room > 0 && arcs[e].cost + price[u] - price[v] < 0) pivot(e), idle = 0;
    }
    for (int v = 0; v < n; v++)
        if (arcs[2 * (m + v) + 1].room > 0) return puts("infeasible"), 0;
    __int128 total = 0;
    for (int i = 0; i < m; i++) total += (__int128)(lower[i] + arcs[2 * i + 1].room) * arcs[2 * i].cost;
    string digits;
    if (total < 0) putchar('-'), total = -total;
    do digits += char('0' + total % 10), total /= 10; while (total > 0);
    puts(string(digits.rbegin(), digits.rend()).c_str());
    for (int v = 0; v < n; v++) settle(v), printf("%lld\n", price[v]);
    for (int i = 0; i < m; i++) printf("%lld\n", lower[i] + arcs[2 * i + 1].room);
}
