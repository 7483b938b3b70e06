/* A contestant's Min Cost b-Flow, by capacity scaling. Its argument names a bug to plant. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef long long ll;
enum { N = 105, M = 2005 };

static const char *planted = "";
static int bug(const char *name) { return !strcmp(planted, name); }

static int n, m, to[M], via[N], done[N];
static ll lower[M], room[M], cost[M], excess[N], potential[N], dist[N];

static void send(int a, ll amount) {
    room[a] -= amount, room[a ^ 1] += amount;
    excess[to[a ^ 1]] -= amount, excess[to[a]] += amount;
}

static ll reduced(int a) { return cost[a] + potential[to[a ^ 1]] - potential[to[a]]; }

static void bellman_ford(void) {
    for (int v = 0; v < n; v++) potential[v] = 7;
    for (int round = 0; round < n; round++)
        for (int a = 0; a < 2 * m; a++)
            if (room[a] > 0 && reduced(a) < 0) potential[to[a]] += reduced(a);
}

static int augment(ll delta) {
    ll infinity = bug("small-infinity") ? 2000000000 : 1LL << 60;
    int t;
    for (int v = 0; v < n; v++) dist[v] = excess[v] >= delta ? 0 : infinity, via[v] = -1, done[v] = 0;
    for (;;) {
        t = -1;
        for (int v = 0; v < n; v++)
            if (!done[v] && dist[v] < infinity && (t < 0 || dist[v] < dist[t])) t = v;
        if (t < 0) return 0;
        if (excess[t] <= -delta) break;
        done[t] = 1;
        for (int a = 0; a < 2 * m; a++)
            if (to[a ^ 1] == t && room[a] >= delta && !done[to[a]] && dist[t] + reduced(a) < dist[to[a]])
                dist[to[a]] = dist[t] + reduced(a), via[to[a]] = a;
    }
    for (int v = 0; v < n; v++) potential[v] += dist[v] < dist[t] ? dist[v] : dist[t];
    ll amount = -excess[t];
    int s = t;
    for (; via[s] >= 0; s = to[via[s] ^ 1])
        if (room[via[s]] < amount) amount = room[via[s]];
    if (excess[s] < amount) amount = excess[s];
    for (; via[t] >= 0; t = to[via[t] ^ 1]) send(via[t], amount);
    return 1;
}

static void read_problem(void) {
    if (scanf("%d %d", &n, &m) != 2 || (bug("small-array") && m > 512)) abort();
    for (int v = 0; v < n; v++)
        if (scanf("%lld", &excess[v]) != 1) abort();
    for (int a = 0; a < 2 * m; a += 2) {
        ll upper;
        if (scanf("%d %d %lld %lld %lld", &to[a + 1], &to[a], &lower[a], &upper, &cost[a]) != 5) abort();
        if (bug("ignored-lower-bounds") && upper >= 0) lower[a] = 0;
        if (bug("ignored-self-loops") && to[a] == to[a + 1]) upper = lower[a];
        for (int b = 0; b < a && bug("merged-parallel-arcs"); b += 2)
            if (to[b] == to[a] && to[b + 1] == to[a + 1]) room[b] += upper - lower[a], upper = lower[a];
        cost[a + 1] = -cost[a], room[a] = upper - lower[a];
        excess[to[a + 1]] -= lower[a], excess[to[a]] += lower[a];
    }
}

static void print(__int128 value) {
    if (value < 0) putchar('-'), value = -value;
    if (value > 9) print(value / 10);
    putchar('0' + (int)(value % 10));
}

int main(int count, char **words) {
    if (count > 1) planted = words[1];
    read_problem();
    if (bug("no-negative-cycles")) {
        bellman_ford();
        while (augment(1)) {}
    } else {
        for (ll delta = 1LL << 31; delta; delta /= 2) {
            for (int a = 0; a < 2 * m; a++)
                if (room[a] >= delta && reduced(a) < 0) send(a, room[a]);
            while (augment(delta)) {}
        }
    }
    for (int v = 0; v < n; v++)
        if (excess[v] > 0 || (excess[v] < 0 && !bug("unchecked-balance"))) return puts("infeasible") < 0;
    bellman_ford();
    __int128 total = 0;
    for (int a = 0; a < 2 * m; a += 2) total += (__int128)(lower[a] + room[a + 1]) * cost[a];
    print(bug("64-bit-total") ? (ll)total : bug("double-total") ? (__int128)(double)total : total);
    putchar('\n');
    for (int v = 0; v < n; v++) printf("%lld\n", bug("flipped-potentials") ? -potential[v] : potential[v]);
    for (int a = 0; a < 2 * m; a += 2) printf("%lld\n", lower[a] + room[a + 1]);
    return 0;
}
