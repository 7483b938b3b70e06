// Cost scaling for Min Cost b-Flow, as a contestant writes it. It is right.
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
int main(){
  scanf("%d %d",&n,&m); g.resize(n+2); vector<ll>b(n),up(m),c(m); for(ll&x:b)scanf("%lld",&x);
  vector<pair<int,int>>id(m);
  for(int i=0;i<m;i++){int s,t;ll l;scanf("%d %d %lld %lld %lld",&s,&t,&l,&up[i],&c[i]); id[i]=add(s,t,up[i]-l,c[i]); b[s]-=l;b[t]+=l;}
  ll pos=0,neg=0; for(int i=0;i<n;i++) if(b[i]>0)add(n,i,b[i],0),pos+=b[i]; else if(b[i]<0)add(i,n+1,-b[i],0),neg-=b[i];
  if(pos!=neg||dinic(n,n+1)!=pos){puts("infeasible");return 0;}
  ll K=n+1;
  scale(K);
  LL tot=0;
  for(int i=0;i<m;i++)tot+=(LL)(up[i]-g[id[i].first][id[i].second].cap)*c[i];
  for(int i=0;i<n;i++)p[i]/=K;
  for(bool ch=1;ch;){ch=0;for(int u=0;u<n;u++)for(E&e:g[u])if(e.to<n&&e.cap>0&&p[e.to]>p[u]+e.cost)p[e.to]=p[u]+e.cost,ch=1;}
  print(tot); for(int i=0;i<n;i++)printf("%lld\n",p[i]);
  for(int i=0;i<m;i++)printf("%lld\n",up[i]-g[id[i].first][id[i].second].cap);
}
