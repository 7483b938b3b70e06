// Cost scaling for LibreOJ 102, as a contestant writes it. It is right.
#include <cstdio>
#include <vector>
#include <queue>
#include <algorithm>
#include <string>
#include <cstdlib>
using namespace std;
typedef long long ll; typedef __int128 LL;
struct E{int to,rev; ll cap,cost;};
int n,m; vector<vector<E>> g; vector<ll> ex,p; vector<int> cur,lv;
pair<int,int> add(int u,int v,ll cap,ll c){
  int a=g[u].size(), b=g[v].size()+(u==v);
  g[u].push_back({v,b,cap,c}); g[v].push_back({u,a,0,-c}); return {u,a};
}
ll dfs(int u,int t,ll f){ if(u==t)return f;
  for(int&i=cur[u];i<(int)g[u].size();i++){E&e=g[u][i]; if(e.cap>0&&lv[e.to]==lv[u]+1){ll d=dfs(e.to,t,min(f,e.cap)); if(d){e.cap-=d;g[e.to][e.rev].cap+=d;return d;}}} return 0;}
ll dinic(int s,int t){ll r=0; int N=g.size(); for(;;){lv.assign(N,-1);queue<int>q;q.push(s);lv[s]=0;
  while(q.size()){int u=q.front();q.pop();for(E&e:g[u])if(e.cap>0&&lv[e.to]<0)lv[e.to]=lv[u]+1,q.push(e.to);}
  if(lv[t]<0)return r; cur.assign(N,0); while(ll d=dfs(s,t,1e18))r+=d;}}
void refine(ll eps){ int N=g.size();
  for(int u=0;u<N;u++)for(E&e:g[u])if(e.cap>0&&e.cost+p[u]-p[e.to]<0){ll d=e.cap;e.cap=0;g[e.to][e.rev].cap+=d;ex[u]-=d;ex[e.to]+=d;}
  queue<int>q; for(int u=0;u<N;u++)if(ex[u]>0)q.push(u); cur.assign(N,0);
  while(q.size()){int u=q.front();q.pop();
    while(ex[u]>0){
      if(cur[u]==(int)g[u].size()){ ll best=-4e18; for(E&e:g[u])if(e.cap>0&&e.to!=u)best=max(best,p[e.to]-e.cost);
        p[u]=best-eps; cur[u]=0; }
      E&e=g[u][cur[u]];
      if(e.cap>0&&e.cost+p[u]-p[e.to]<0){ll d=min(ex[u],e.cap);e.cap-=d;g[e.to][e.rev].cap+=d;ex[u]-=d; if(ex[e.to]<=0&&ex[e.to]+d>0)q.push(e.to); ex[e.to]+=d;}
      else cur[u]++;
    }}
}
void scale(ll K){ int N=g.size(); ll eps=1; for(auto&a:g)for(E&e:a){e.cost*=K;eps=max(eps,llabs(e.cost));}
  p.assign(N,0);ex.assign(N,0);
  do{eps=max(1LL,eps/4);refine(eps);}while(eps>1);
  for(auto&a:g)for(E&e:a)e.cost/=K;
}
void print(LL x){ if(x<0){putchar('-');x=-x;} string s; do s+='0'+int(x%10),x/=10; while(x); reverse(s.begin(),s.end()); puts(s.c_str());}
int main(){ scanf("%d %d",&n,&m); g.resize(n); vector<ll>up(m),c(m); vector<pair<int,int>>id(m);
  for(int i=0;i<m;i++){int s,t;scanf("%d %d %lld %lld",&s,&t,&up[i],&c[i]); id[i]=add(s-1,t-1,up[i],c[i]);}
  ll f=dinic(0,n-1);
  ll K=n+1;
  scale(K); ll tot=0;
  for(int i=0;i<m;i++)tot+=(up[i]-g[id[i].first][id[i].second].cap)*c[i];
  printf("%lld %lld\n",f,tot);}
